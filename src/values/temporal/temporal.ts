/**
 * Dates, times, zones and periods, with the meaning that java.time gives them.
 *
 * | DataWeave     | Class                                           | File      |
 * | ------------- | ----------------------------------------------- | --------- |
 * | Date          | `LocalDate`                                     | local.ts  |
 * | LocalTime     | `LocalTime`                                     | local.ts  |
 * | LocalDateTime | `LocalDateTime`                                 | local.ts  |
 * | Time          | `OffsetTime`                                    | zoned.ts  |
 * | DateTime      | `ZonedDateTime`                                 | zoned.ts  |
 * | TimeZone      | `TimeZone`                                      | zone.ts   |
 * | Period        | `CalendarPeriod`, or `Duration` if it has a `T` | period.ts |
 */
import type { LocalDate, LocalDateTime, LocalTime } from './local.js';
import type { Period } from './period.js';
import type { TimeZone } from './zone.js';
import type { OffsetTime, ZonedDateTime } from './zoned.js';

/** A value with a date, a time of day, or both. */
export type Moment = LocalDate | LocalTime | LocalDateTime | OffsetTime | ZonedDateTime;

export type Temporal = Moment | TimeZone | Period;

export type TemporalKind = Temporal['kind'];

/** Lets one `instanceof` recognise them all. */
export abstract class TemporalValue {
  abstract readonly kind: TemporalKind;
}

export function isTemporal(value: unknown): value is Temporal {
  return value instanceof TemporalValue;
}

export function isMoment(temporal: Temporal): temporal is Moment {
  return temporal.kind !== 'TimeZone' && temporal.kind !== 'Period';
}

export function dateOf(moment: Moment): LocalDate | undefined {
  if (moment.kind === 'Date') return moment;
  return moment.kind === 'DateTime' || moment.kind === 'LocalDateTime' ? moment.date : undefined;
}

export function timeOf(moment: Moment): LocalTime | undefined {
  if (moment.kind === 'Date') return undefined;
  return moment.kind === 'LocalTime' ? moment : moment.time;
}

/** Seconds east of UTC. */
export function offsetOf(moment: Moment): number | undefined {
  return moment.kind === 'DateTime' || moment.kind === 'Time' ? moment.offset : undefined;
}
