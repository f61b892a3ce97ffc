import { divide } from '../../values/number/arithmetic.js';
import type { Num } from '../../values/number/big-decimal.js';
import { parseNumber, withAsciiDigits } from '../../values/number/text.js';
import type { DecimalFormat } from './compile.js';

export interface Reading {
  readonly number: Num;
  /** Like Java, we read a number from the start of the text and stop where it ends. */
  readonly end: number;
}

/** Does not round, and takes group separators anywhere before the point. */
export function readDecimal(text: string, format: DecimalFormat): Reading | undefined {
  const { positive, negative } = format;
  const prefixed = longest([positive, negative], 'prefix', text, 0);
  if (prefixed.length === 0) return undefined;
  const digits = readDigits(text, prefixed[0].prefix.length, format);
  if (digits === undefined) return undefined;
  const signs = longest(prefixed, 'suffix', text, digits.end);
  if (signs.length !== 1) return undefined;
  const number = parseNumber(signs[0] === negative ? `-${digits.plain}` : digits.plain);
  if (number === undefined) return undefined;
  return {
    number: format.multiplier === 1 ? number : divide(number, format.multiplier),
    end: digits.end + signs[0].suffix.length,
  };
}

type Sign = DecimalFormat['positive'];

/** The signs whose affix is at `at`; of two, only the longer unless they tie. */
function longest(signs: readonly Sign[], affix: keyof Sign, text: string, at: number): readonly Sign[] {
  const present = signs.filter((sign) => text.startsWith(sign[affix], at));
  return present.filter((sign) => present.every((other) => other[affix].length <= sign[affix].length));
}

/** The digits from `start`, respelled for `parseNumber`. */
function readDigits(source: string, start: number, format: DecimalFormat): { plain: string; end: number } | undefined {
  const { symbols } = format;
  const text = withAsciiDigits(source);
  let plain = '';
  let sawPoint = false;
  // A group separator counts only once a digit follows it.
  let dangling = -1;
  let at = start;
  for (; at < text.length; at++) {
    const character = text[at];
    if (character >= '0' && character <= '9') {
      plain += character;
      dangling = -1;
    } else if (character === symbols.point && !sawPoint) {
      plain += '.';
      sawPoint = true;
    } else if (character === symbols.group && !sawPoint && format.layout.groupSize > 0) dangling = at;
    else break;
  }
  if (plain === '' || plain === '.') return undefined;
  if (source.startsWith(symbols.exponent, at)) {
    const signAt = at + symbols.exponent.length;
    const minus = text.startsWith(symbols['-'], signAt) ? symbols['-'] : '';
    const power = /^\d+/.exec(text.slice(signAt + minus.length))?.[0];
    if (power !== undefined) {
      plain += `e${minus === '' ? '' : '-'}${power}`;
      at = signAt + minus.length + power.length;
    }
  }
  return { plain, end: dangling === -1 ? at : dangling };
}
