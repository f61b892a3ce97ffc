/** The proleptic Gregorian calendar, on plain numbers. An epoch day counts from 1970-01-01. */

export const SECONDS_PER_DAY = 86_400;
export const NANOS_PER_SECOND = 1_000_000_000;
export const NANOS_PER_DAY = SECONDS_PER_DAY * NANOS_PER_SECOND;
export const MAX_YEAR = 999_999_999;

/** The calendar repeats every 400 years, weekdays included. */
export const DAYS_PER_CYCLE = 146_097;
/** Counting years from 1 March puts the leap day last. This is the distance from 0000-03-01 to the epoch. */
export const DAYS_TO_EPOCH = 719_468;

export function floorMod(dividend: number, divisor: number): number {
  return ((dividend % divisor) + divisor) % divisor;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function yearLength(year: number): number {
  return isLeapYear(year) ? 366 : 365;
}

export function monthLength(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return Math.abs(year) <= MAX_YEAR && month >= 1 && month <= 12 && day >= 1 && day <= monthLength(year, month);
}

export function epochDayOf(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const cycle = Math.floor(marchYear / 400);
  const dayOfCycle = daysBeforeYear(marchYear - cycle * 400) + daysBeforeMonth((month + 9) % 12) + day - 1;
  return cycle * DAYS_PER_CYCLE + dayOfCycle - DAYS_TO_EPOCH;
}

/** Within a cycle of years that begin in March. */
export function daysBeforeYear(yearOfCycle: number): number {
  return yearOfCycle * 365 + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0);
}

/** Within a year that begins in March, which is month 0. */
export function daysBeforeMonth(marchMonth: number): number {
  return ((153 * marchMonth + 2) / 5) | 0;
}

/** 1 for Monday to 7 for Sunday. */
export function weekdayOf(epochDay: number): number {
  return floorMod(epochDay + 3, 7) + 1;
}

/** How a region numbers its weeks. */
export interface WeekRule {
  /** 1 for Monday to 7 for Sunday. */
  readonly firstDay: number;
  /** How many days of a year or a month its first week must hold. */
  readonly minimalDays: number;
}

export const ISO_WEEKS: WeekRule = { firstDay: 1, minimalDays: 4 };

/** The epoch day that starts week 1 of the year or month that begins on `firstEpochDay`. */
export function firstWeekStart(firstEpochDay: number, rule: WeekRule): number {
  const daysBefore = floorMod(weekdayOf(firstEpochDay) - rule.firstDay, 7);
  return firstEpochDay - daysBefore + (7 - daysBefore >= rule.minimalDays ? 0 : 7);
}

export function weekYearStart(year: number, rule: WeekRule): number {
  return firstWeekStart(epochDayOf(year, 1, 1), rule);
}
