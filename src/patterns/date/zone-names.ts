/** The names of zones, such as `PST` and `Pacific Standard Time`. */
import { zoneWithId, type TimeZone } from '../../values/temporal/zone.js';
import type { ZonedDateTime } from '../../values/temporal/zoned.js';
import { cached } from '../cache.js';

/** A region, then its abbreviations in winter and in summer. The first region with an abbreviation is the one it is read as. */
const ABBREVIATIONS =
  `America/New_York EST EDT,America/Chicago CST CDT,America/Denver MST MDT,America/Los_Angeles PST PDT,
America/Anchorage AKST AKDT,Pacific/Honolulu HST HDT,America/Halifax AST ADT,America/St_Johns NST NDT,
America/Sao_Paulo BRT BRST,America/Argentina/Buenos_Aires ART ARST,America/Santiago CLT CLST,America/Bogota COT COST,
America/Lima PET PEST,Europe/London GMT BST,Europe/Paris CET CEST,Europe/Bucharest EET EEST,Europe/Lisbon WET WEST,
Europe/Moscow MSK MSD,Europe/Istanbul TRT TRST,Asia/Kolkata IST IDT,Asia/Jerusalem IST IDT,Europe/Dublin GMT IST,Asia/Dubai GST GDT,
Asia/Karachi PKT PKST,Asia/Bangkok ICT ICST,Asia/Jakarta WIB WIST,Asia/Shanghai CST CDT,Asia/Hong_Kong HKT HKST,
Asia/Singapore SGT SGST,Asia/Kuala_Lumpur MYT MYST,Asia/Manila PST PDT,Asia/Tokyo JST JDT,Asia/Seoul KST KDT,
Australia/Perth AWST AWDT,Australia/Adelaide ACST ACDT,Australia/Sydney AEST AEDT,Pacific/Auckland NZST NZDT,
Africa/Lagos WAT WAST,Africa/Maputo CAT CAST,Africa/Nairobi EAT EAST,Africa/Johannesburg SAST SAST`
    .split(/,\n?/)
    .map((entry) => entry.split(' '));

const formatOf = cached((id): Intl.DateTimeFormat => {
  const [locale, timeZone, style] = id.split(' ');
  return new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style as 'long' });
});

function hostName(locale: string, zone: string, style: string, milliseconds: number): string {
  const parts = formatOf(`${locale} ${zone} ${style}`).formatToParts(Math.max(-8e15, Math.min(8e15, milliseconds)));
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? zone;
}

const SEASONS = [Date.UTC(2024, 0, 15), Date.UTC(2024, 6, 15)];

/** The host has abbreviations only for zones near a locale's own, so the others go by their long English name. */
const abbreviationOf = cached((longName): string | undefined => {
  for (const [region, standard, daylight] of ABBREVIATIONS) {
    if (SEASONS.some((time) => hostName('en-US', region, 'long', time) === longName)) {
      return /Summer|Daylight|Irish/.test(longName) ? daylight : standard;
    }
  }
  return undefined;
});

export function zoneName(
  { zone, epochSecond }: ZonedDateTime,
  long: boolean,
  generic: boolean,
  locale: string,
): string {
  if (zone.fixedOffset !== undefined && (zone.isOffset || !long || /[+-]/.test(zone.id)))
    return zone.id.replace('Etc/', '');
  if (zone.id.endsWith('GMT')) return 'Greenwich Mean Time';
  const id = zone.fixedOffset === undefined ? zone.id : 'UTC';
  const name = hostName(locale, id, (long ? 'long' : 'short') + (generic ? 'Generic' : ''), epochSecond * 1000);
  if (long || generic || !/^(GMT|UTC)./.test(name)) return name;
  return abbreviationOf(hostName('en-US', id, 'long', epochSecond * 1000)) ?? name;
}

/** The zone whose name or id starts `text`, and how long that is. */
export function zoneAt(text: string, withNames: boolean, long: boolean): [zone: TimeZone, length: number] | undefined {
  const word = /^[A-Za-z][\w/+-]*/.exec(text)?.[0] ?? '';
  if (withNames && long) {
    for (const region of [...ABBREVIATIONS.map(([id]) => id), 'UTC']) {
      const names = SEASONS.map((time) => hostName('en-US', region, 'long', time).toLowerCase());
      const name = names.find((candidate) => text.toLowerCase().startsWith(candidate));
      const zone = name === undefined ? undefined : zoneWithId(region);
      if (zone !== undefined && name !== undefined) return [zone, name.length];
    }
  }
  const offset = /^(?:UTC|GMT|UT)?[+-]\d\d:\d\d(?::\d\d)?/.exec(text)?.[0];
  const letters = /^[A-Za-z]+(?![\w/])/.exec(word)?.[0].toUpperCase() ?? '';
  const region =
    withNames && letters !== 'GMT' ? ABBREVIATIONS.find((names) => names.includes(letters))?.[0] : undefined;
  const candidates: [id: string | undefined, length: number][] = [
    [offset, offset?.length ?? 0],
    [region, letters.length],
    [/^(UTC?|GMT|Z)$/.test(letters) ? letters : undefined, letters.length],
    [word, word.length],
  ];
  for (const [id, length] of candidates) {
    const zone = id === undefined ? undefined : zoneWithId(id);
    if (zone !== undefined) return [zone, length];
  }
  return undefined;
}
