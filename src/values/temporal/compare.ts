import { SECONDS_PER_DAY } from './calendar.js';
import { dateOf, isMoment, offsetOf, timeOf, type Moment, type Temporal } from './temporal.js';
import { temporalText } from './text.js';

/** `==`: date-times by instant, and everything else part by part. */
export function temporalsEqual(left: Temporal, right: Temporal): boolean {
  if (left.kind !== right.kind) return false;
  return isMoment(left) ? compareTemporals(left, right) === 0 : temporalText(left) === temporalText(right);
}

/** The same text for two values exactly when they are `==`. */
export function temporalHash(temporal: Temporal): string {
  if (temporal.kind !== 'DateTime') return temporalText(temporal);
  return `@${String(temporal.epochSecond)}.${String(temporal.time.nano)}`;
}

/** A Date counts as midnight and a local value as UTC. `undefined` for values that have no order between them. */
export function compareTemporals(left: Temporal, right: Temporal): number | undefined {
  if (left.kind === 'TimeZone' && right.kind === 'TimeZone')
    return left.id < right.id ? -1 : Number(left.id > right.id);
  if (!isMoment(left) || !isMoment(right)) return undefined;
  const dated = dateOf(left) !== undefined;
  if (dated !== (dateOf(right) !== undefined)) return undefined;
  const order = utcSecond(left) - utcSecond(right) || (timeOf(left)?.nano ?? 0) - (timeOf(right)?.nano ?? 0);
  // Two times of day at the same instant are ordered by their clocks.
  return Math.sign(order !== 0 || dated ? order : (offsetOf(left) ?? 0) - (offsetOf(right) ?? 0));
}

function utcSecond(moment: Moment): number {
  const day = dateOf(moment)?.epochDay ?? 0;
  return day * SECONDS_PER_DAY + (timeOf(moment)?.secondOfDay ?? 0) - (offsetOf(moment) ?? 0);
}
