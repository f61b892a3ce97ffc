import { cached } from '../cache.js';
import { parseDecimalPattern, type Affix, type Affixes, type DigitLayout } from './pattern.js';
import { symbolsFor, type Symbols } from './symbols.js';

/** A pattern in a locale: all that printing and parsing need. */
export interface DecimalFormat {
  readonly layout: DigitLayout;
  readonly multiplier: number;
  readonly symbols: Symbols;
  readonly positive: Affixes<string>;
  readonly negative: Affixes<string>;
}

/** `locale` is a language tag, or "" for none. */
export function compileDecimalFormat(pattern: string, locale: string): DecimalFormat {
  return formatsIn(locale)(pattern);
}

const formatsIn = cached((locale) =>
  cached((source): DecimalFormat => {
    const { positive, negative, multiplier, isCurrency, ...layout } = parseDecimalPattern(source);
    const symbols = symbolsFor(locale, isCurrency);
    const spell = (affix: Affix): string =>
      affix.map((part) => (typeof part === 'string' ? part : symbols[part.symbol])).join('');
    return {
      layout,
      multiplier,
      symbols,
      positive: { prefix: spell(positive.prefix), suffix: spell(positive.suffix) },
      negative: { prefix: spell(negative.prefix), suffix: spell(negative.suffix) },
    };
  }),
);
