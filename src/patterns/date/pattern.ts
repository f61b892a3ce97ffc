/** The patterns of Java's `DateTimeFormatter`, as lists of elements. */
import { Failure } from '../../diagnostics/failure.js';
import { cached } from '../cache.js';
import type { FieldName } from './fields.js';

export type TextField = 'era' | 'month' | 'quarter' | 'weekday' | 'meridiem' | 'dayPeriod';
export type TextStyle = 'short' | 'long' | 'narrow';

export interface NumberElement {
  readonly kind: 'number';
  readonly field: FieldName;
  readonly min: number;
  readonly max: number;
  /** `wide` also writes `+` before a value with more than `min` digits. */
  readonly sign: 'never' | 'negative' | 'wide';
  /** `century` is a year in two digits, and `fraction` the leading digits of the nanoseconds. */
  readonly form?: 'century' | 'fraction';
  /** The digits that the fixed-width numbers right after it need, as in `yyyyMMdd`. */
  reserved: number;
}

export interface OffsetElement {
  readonly kind: 'offset';
  /** 1 is `+HH[mm]`, 2 `+HHmm`, 3 `+HH:mm`; 4 and 5 are 2 and 3 with any seconds. */
  readonly width: number;
  readonly zero: string;
}

export type Element =
  | NumberElement
  | OffsetElement
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'text'; readonly field: TextField; readonly style: TextStyle; readonly standalone: boolean }
  | { readonly kind: 'gmt-offset'; readonly long: boolean }
  | { readonly kind: 'zone-id' }
  | { readonly kind: 'zone-name'; readonly long: boolean; readonly generic: boolean }
  | { readonly kind: 'optional'; readonly elements: readonly Element[] }
  | { readonly kind: 'padded'; readonly width: number; readonly element: Element };

export interface DatePattern {
  readonly elements: readonly Element[];
  /** A likely mistake in it. */
  readonly warning: string | undefined;
}

const TOKEN = /(p*)([A-Za-z])\2*|'(?:[^']|'')*'?|[^]/g;
const MAX_OPTIONAL_DEPTH = 100;

export const compileDatePattern = cached((pattern): DatePattern => {
  const open: Element[][] = [[]];
  let letters = '';
  for (const [token, pad, letter] of pattern.matchAll(TOKEN) as Iterable<[string, string?, string?]>) {
    const elements = open[open.length - 1];
    if (letter !== undefined) {
      const element = elementOf(letter, token.length - (pad ?? '').length);
      append(elements, pad ? { kind: 'padded', width: pad.length, element } : element);
      letters += letter;
    } else if (token === '[') {
      if (open.length > MAX_OPTIONAL_DEPTH) throw invalid('Pattern has too many nested optional sections');
      open.push([]);
      elements.push({ kind: 'optional', elements: open[open.length - 1] });
    } else if (token !== ']') elements.push({ kind: 'literal', text: literalOf(token, pattern) });
    else if (open.length > 1) open.pop();
    else throw invalid('Pattern invalid as it contains ] without previous [');
  }
  return { elements: open[0], warning: warningOn(letters) };
});

function literalOf(token: string, pattern: string): string {
  if ('{}#'.includes(token)) throw invalid(`Pattern includes reserved character: '${token}'`);
  if (!token.startsWith("'")) return token;
  if (!/^'(?:[^']|'')*'$/.test(token)) throw invalid(`Pattern ends with an incomplete string literal: ${pattern}`);
  return token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'");
}

function append(elements: Element[], element: Element): void {
  if (element.kind === 'number' && element.min === element.max) {
    const variable = elements.findLast((earlier) => earlier.kind !== 'number' || earlier.min !== earlier.max);
    if (variable?.kind === 'number') variable.reserved += element.min;
  }
  elements.push(element);
}

function warningOn(letters: string): string | undefined {
  if (!/[ML]/.test(letters)) return undefined;
  if (letters.includes('Y') && !letters.includes('w')) {
    return '`YYYY` is the year that the week belongs to, which is wrong around New Year: write `yyyy`.';
  }
  return letters.includes('D') && !letters.includes('d')
    ? '`DD` is the day of the year: for the day of the month, write `dd`.'
    : undefined;
}

const UNBOUNDED = 19;
const TWO_DIGIT_FIELDS: Readonly<Partial<Record<string, FieldName>>> = {
  d: 'DayOfMonth',
  H: 'HourOfDay',
  h: 'ClockHourOfAmPm',
  k: 'ClockHourOfDay',
  K: 'HourOfAmPm',
  m: 'MinuteOfHour',
  s: 'SecondOfMinute',
  w: 'WeekOfWeekBasedYear',
};
const LONG_FIELDS: Readonly<Partial<Record<string, FieldName>>> = {
  A: 'MilliOfDay',
  n: 'NanoOfSecond',
  N: 'NanoOfDay',
};
const YEAR_FIELDS = { u: 'Year', y: 'YearOfEra', Y: 'WeekBasedYear' } as const;

function elementOf(letter: string, count: number): Element {
  const atMost = (limit: number): void => {
    if (count > limit) throw invalid(`Too many pattern letters: ${letter}`);
  };
  const number = (field: FieldName, max: number, sign: NumberElement['sign'] = 'never'): NumberElement => {
    return { kind: 'number', field, min: count, max, sign, reserved: 0 };
  };
  const short = (field: FieldName): Element =>
    count === 1 ? number(field, UNBOUNDED, 'negative') : number(field, count);
  const text = (field: TextField, standalone = false): Element => {
    atMost(5);
    return { kind: 'text', field, style: count === 5 ? 'narrow' : count === 4 ? 'long' : 'short', standalone };
  };
  const [twoDigits, long] = [TWO_DIGIT_FIELDS[letter], LONG_FIELDS[letter]];
  atMost(twoDigits !== undefined ? 2 : 'aFW'.includes(letter) ? 1 : UNBOUNDED);
  if (twoDigits !== undefined) return short(twoDigits);
  if (long !== undefined) return number(long, UNBOUNDED);
  switch (letter) {
    case 'u':
    case 'y':
    case 'Y':
      if (count === 2) return { ...number(YEAR_FIELDS[letter], 2), form: 'century' };
      return number(YEAR_FIELDS[letter], UNBOUNDED, count < 4 ? 'negative' : 'wide');
    case 'M':
    case 'L':
      return count <= 2 ? short('MonthOfYear') : text('month', letter === 'L');
    case 'Q':
    case 'q':
      return count <= 2 ? short('QuarterOfYear') : text('quarter');
    case 'c':
    case 'e':
      if (letter === 'c' && count === 2) throw invalid('Invalid pattern "cc"');
      return count <= 2 ? number('LocalDayOfWeek', count) : text('weekday', letter === 'c');
    case 'E':
      return text('weekday');
    case 'G':
      return text('era');
    case 'a':
      return text('meridiem');
    case 'B':
      if (count === 2 || count === 3) throw invalid('Wrong number of pattern letters: B');
      return text('dayPeriod');
    case 'D':
      atMost(3);
      return count === 1 ? short('DayOfYear') : number('DayOfYear', 3);
    case 'F':
      return short('AlignedWeekOfMonth');
    case 'W':
      return number('WeekOfMonth', 1);
    case 'g':
      return number('ModifiedJulianDay', UNBOUNDED, 'negative');
    case 'S':
      atMost(9);
      return { ...number('NanoOfSecond', count), form: 'fraction' };
    default:
      atMost(letter === 'z' ? 4 : 5);
      return zoneElementOf(letter, count);
  }
}

function zoneElementOf(letter: string, count: number): Element {
  switch (letter) {
    case 'V':
      if (count !== 2) throw invalid('Pattern letter count must be 2: V');
      return { kind: 'zone-id' };
    case 'z':
      return { kind: 'zone-name', long: count === 4, generic: false };
    case 'v':
    case 'O':
      if (count !== 1 && count !== 4) throw invalid(`Pattern letter count must be 1 or 4: ${letter}`);
      return letter === 'v'
        ? { kind: 'zone-name', long: count === 4, generic: true }
        : { kind: 'gmt-offset', long: count === 4 };
    case 'X':
      return { kind: 'offset', width: count, zero: 'Z' };
    case 'x':
      return { kind: 'offset', width: count, zero: count === 1 ? '+00' : count % 2 === 0 ? '+0000' : '+00:00' };
    case 'Z':
      if (count === 4) return { kind: 'gmt-offset', long: true };
      return count === 5 ? { kind: 'offset', width: 5, zero: 'Z' } : { kind: 'offset', width: 2, zero: '+0000' };
    default:
      throw invalid(`Unknown pattern letter: ${letter}`).withHint(
        `To write the letter itself, put it in single quotes: '${letter}'.`,
      );
  }
}

/** The coercion that asked says what it was doing, and gives this as the cause. */
export function invalid(reason: string): Failure {
  return new Failure('UnsupportedTypeCoercionException', reason);
}
