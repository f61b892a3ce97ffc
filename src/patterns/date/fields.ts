/** The numbers that a pattern can show, under java.time's names, which error messages use. */
import { epochDayOf, firstWeekStart, floorMod, weekYearStart, type WeekRule } from '../../values/temporal/calendar.js';
import type { LocalDate, LocalTime } from '../../values/temporal/local.js';

export const MODIFIED_JULIAN_EPOCH = 40_587;

export const DATE_FIELDS = {
  Era: ({ year }) => (year > 0 ? 1 : 0),
  Year: ({ year }) => year,
  YearOfEra: ({ year }) => (year > 0 ? year : 1 - year),
  QuarterOfYear: ({ quarter }) => quarter,
  MonthOfYear: ({ month }) => month,
  DayOfMonth: ({ day }) => day,
  DayOfYear: ({ dayOfYear }) => dayOfYear,
  DayOfWeek: ({ dayOfWeek }) => dayOfWeek,
  AlignedWeekOfMonth: ({ day }) => Math.ceil(day / 7),
  ModifiedJulianDay: ({ epochDay }) => epochDay + MODIFIED_JULIAN_EPOCH,
  LocalDayOfWeek: ({ dayOfWeek }, weeks) => floorMod(dayOfWeek - weeks.firstDay, 7) + 1,
  WeekBasedYear: weekBasedYear,
  WeekOfWeekBasedYear: (date, weeks) => weekFrom(weekYearStart(weekBasedYear(date, weeks), weeks), date),
  WeekOfMonth: (date, weeks) => weekFrom(firstWeekStart(epochDayOf(date.year, date.month, 1), weeks), date),
} satisfies Record<string, (date: LocalDate, weeks: WeekRule) => number>;

export const TIME_FIELDS = {
  AmPmOfDay: ({ hour }) => (hour < 12 ? 0 : 1),
  HourOfDay: ({ hour }) => hour,
  ClockHourOfDay: ({ hour }) => hour || 24,
  HourOfAmPm: ({ hour }) => hour % 12,
  ClockHourOfAmPm: ({ hour }) => hour % 12 || 12,
  MinuteOfHour: ({ minute }) => minute,
  SecondOfMinute: ({ second }) => second,
  NanoOfSecond: ({ nano }) => nano,
  MilliOfDay: ({ nanoOfDay }) => Math.floor(nanoOfDay / 1e6),
  NanoOfDay: ({ nanoOfDay }) => nanoOfDay,
} satisfies Record<string, (time: LocalTime) => number>;

export type DateField = keyof typeof DATE_FIELDS;
export type FieldName = DateField | keyof typeof TIME_FIELDS;

export function isDateField(field: FieldName): field is DateField {
  return field in DATE_FIELDS;
}

/** The field that each kind of name stands for, and the value of its first name. */
export const NAMED_FIELDS = {
  era: ['Era', 0],
  month: ['MonthOfYear', 1],
  quarter: ['QuarterOfYear', 1],
  weekday: ['DayOfWeek', 1],
  meridiem: ['AmPmOfDay', 0],
  dayPeriod: ['HourOfDay', 0],
} as const;

function weekBasedYear({ year, epochDay }: LocalDate, weeks: WeekRule): number {
  if (epochDay < weekYearStart(year, weeks)) return year - 1;
  return epochDay < weekYearStart(year + 1, weeks) ? year : year + 1;
}

function weekFrom(start: number, { epochDay }: LocalDate): number {
  return Math.floor((epochDay - start) / 7) + 1;
}
