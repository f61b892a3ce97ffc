import { CalendarPeriod, Duration, NANOS_IN, type Period } from './period.js';

const CALENDAR_PERIOD = /^[+-]?P(?=.)(?:([+-]?\d+)Y)?(?:([+-]?\d+)M)?(?:([+-]?\d+)W)?(?:([+-]?\d+)D)?$/i;
const DURATION = /^[+-]?P(?:([+-]?\d+)D)?T(?=.)(?:([+-]?\d+)H)?(?:([+-]?\d+)M)?(?:([+-]?\d+)(?:[.,](\d{0,9}))?S)?$/i;

/** ISO 8601, with signs. Text with a `T` is a duration, and cannot hold years or months. */
export function parsePeriod(text: string): Period | undefined {
  const period = text.includes('T') ? parseDuration(text) : parseCalendarPeriod(text);
  return text.startsWith('-') ? period?.negated() : period;
}

function parseCalendarPeriod(text: string): CalendarPeriod | undefined {
  const match = CALENDAR_PERIOD.exec(text);
  if (match === null) return undefined;
  const [, years = '0', months = '0', weeks = '0', days = '0'] = match;
  const parts = [Number(years), Number(months), Number(weeks) * 7 + Number(days)];
  if (parts.some((part) => part !== (part | 0))) return undefined;
  return new CalendarPeriod(parts[0] | 0, parts[1] | 0, parts[2] | 0);
}

function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (match === null) return undefined;
  const [, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = ''] = match;
  const larger = BigInt(days) * NANOS_IN.day + BigInt(hours) * NANOS_IN.hour + BigInt(minutes) * NANOS_IN.minute;
  const duration = new Duration(larger + BigInt(seconds + fraction.padEnd(9, '0')));
  return BigInt.asIntN(64, duration.seconds) === duration.seconds ? duration : undefined;
}
