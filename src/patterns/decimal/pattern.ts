import { Failure } from '../../diagnostics/failure.js';

/** Text around the digits. A `symbol` is one of `-`, `%`, `‰`, `¤` and `¤¤`, which the locale spells. */
export type Affix = readonly (string | { readonly symbol: AffixSymbol })[];
export type AffixSymbol = '-' | '%' | '‰' | '¤' | '¤¤';

export interface Affixes<Text = Affix> {
  readonly prefix: Text;
  readonly suffix: Text;
}

export interface DigitLayout {
  readonly minInteger: number;
  /** Counts only in scientific notation. */
  readonly maxInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 unless the notation is scientific. */
  readonly minExponent: number;
}

/** A pattern of Java's `DecimalFormat`. */
export interface DecimalPattern extends DigitLayout {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly isCurrency: boolean;
}

export function parseDecimalPattern(source: string): DecimalPattern {
  const invalid = (problem: string): Failure =>
    new Failure('UnsupportedTypeCoercionException', `${problem} "${source.slice(0, 200)}"`).withHint(
      "A number pattern looks like `#,##0.00`: `#` before `0` ahead of the point, `0` before `#` after it. Put other text in 'quotes'.",
    );
  const [first, second] = splitSubpatterns(source, invalid);
  const positive = first.affixes;
  const distinct = second !== undefined && JSON.stringify(second.affixes) !== JSON.stringify(positive);
  const symbols = symbolsOf(positive);
  return {
    ...(source === '' ? UNLIMITED : layoutOf(first, invalid)),
    positive,
    negative: distinct ? second.affixes : { prefix: [{ symbol: '-' }, ...positive.prefix], suffix: positive.suffix },
    multiplier: symbols.includes('%') ? 100 : symbols.includes('‰') ? 1000 : 1,
    isCurrency: [...symbols, ...symbolsOf(second?.affixes ?? positive)].some((symbol) => symbol.startsWith('¤')),
  };
}

type Invalid = (problem: string) => Failure;

const UNLIMITED: DigitLayout = {
  minInteger: 0,
  maxInteger: Infinity,
  minFraction: 0,
  maxFraction: Infinity,
  groupSize: 3,
  alwaysShowsPoint: false,
  minExponent: 0,
};

class Subpattern {
  readonly affixes: Affixes<Affix[number][]> = { prefix: [], suffix: [] };
  /** Every `#`, `0`, `,` and `.`. Text between them counts as suffix: `000-000` is `000000-`. */
  digits = '';
  /** Each `E` and its zeros. */
  readonly exponents: string[] = [];

  add(...parts: Affix): void {
    (this.digits === '' ? this.affixes.prefix : this.affixes.suffix).push(...parts);
  }
}

const TOKEN = /([#0,.]+)(E0*)?|''|'((?:[^']|'')*)('?)|(¤¤?|[-%‰])|./gs;

function splitSubpatterns(source: string, invalid: Invalid): [Subpattern, Subpattern?] {
  const first = new Subpattern();
  let current = first;
  for (const match of source.matchAll(TOKEN)) {
    const [token, digits, exponent, quoted, closingQuote, symbol] = match as unknown as [
      string,
      ...(string | undefined)[],
    ];
    if (digits !== undefined) {
      current.digits += digits;
      if (exponent !== undefined) current.exponents.push(exponent);
    } else if (quoted !== undefined) {
      if (closingQuote === '') throw invalid('Malformed pattern');
      for (const character of quoted.replaceAll("''", "'")) current.add(character);
    } else if (symbol !== undefined) {
      if (isMultiplier(symbol) && symbolsOf(current.affixes).some(isMultiplier)) {
        throw invalid('Too many percent/per mille characters in pattern');
      }
      current.add({ symbol: symbol as AffixSymbol });
    } else if (token === ';') {
      if (current !== first || first.digits === '') throw invalid("Unquoted special character ';' in pattern");
      if (match.index < source.length - 1) current = new Subpattern();
    } else current.add(token === "''" ? "'" : token);
  }
  return current === first ? [first] : [first, current];
}

function isMultiplier(symbol: string): boolean {
  return symbol === '%' || symbol === '‰';
}

function symbolsOf({ prefix, suffix }: Affixes): AffixSymbol[] {
  return [...prefix, ...suffix].flatMap((part) => (typeof part === 'string' ? [] : part.symbol));
}

function layoutOf({ digits, exponents }: Subpattern, invalid: Invalid): DigitLayout {
  const [grouped, groupedFraction = '', ...more] = digits.split('.');
  const integer = grouped.replaceAll(',', '');
  const fraction = groupedFraction.replaceAll(',', '');
  const hasPoint = grouped !== digits;
  const groupSize = grouped.includes(',') ? grouped.length - 1 - grouped.lastIndexOf(',') : 0;
  if (/0#+0/.test(integer + fraction)) throw invalid("Unexpected '0' in pattern");
  if (more.length > 0) throw invalid('Multiple decimal separators in pattern');
  if (exponents.length > 1) throw invalid('Multiple exponential symbols in pattern');
  if (exponents.some((exponent) => exponent === 'E' || integer + fraction === '')) {
    throw invalid('Malformed exponential pattern');
  }
  if (integer.includes('0#') || fraction.includes('#0') || grouped.endsWith(',') || fraction !== groupedFraction) {
    throw invalid('Malformed pattern');
  }
  // With a point and no zero at all, the digit next to the point counts as one: `#.##` is `0.##`, and `.##` is `.0#`.
  const impliesZero = hasPoint && !digits.includes('0');
  return {
    minInteger: impliesZero ? Math.min(1, integer.length) : zerosIn(integer),
    maxInteger: integer.length,
    minFraction: impliesZero && integer === '' ? Math.min(1, fraction.length) : zerosIn(fraction),
    maxFraction: fraction.length,
    groupSize,
    alwaysShowsPoint: hasPoint && (integer === '' || fraction === ''),
    minExponent: zerosIn(exponents.join('')),
  };
}

function zerosIn(digits: string): number {
  return digits.split('0').length - 1;
}
