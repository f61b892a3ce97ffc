import { Failure } from '../../diagnostics/failure.js';
import { zoneNamed } from './zone.js';
import { ZonedDateTime } from './zoned.js';

export function dateTimeOfEpochMillis(milliseconds: number, zoneName: string): ZonedDateTime {
  const zone = zoneNamed(zoneName);
  if (zone === undefined) throw new Failure('ExecutionException', `Unknown time-zone ID: ${zoneName}`);
  const second = Math.floor(milliseconds / 1000);
  return ZonedDateTime.ofEpochSecond(second, Math.floor(milliseconds - second * 1000) * 1_000_000, zone);
}
