import { Failure } from '../../diagnostics/failure.js';
import { supportedLocale } from '../locale.js';
import type { AffixSymbol } from './pattern.js';

/** How a locale writes numbers. */
export interface Symbols extends Readonly<Record<AffixSymbol, string>> {
  readonly point: string;
  readonly group: string;
  readonly exponent: string;
  readonly zero: string;
}

const ROOT: Symbols = {
  point: '.',
  group: ',',
  exponent: 'E',
  zero: '0',
  '-': '-',
  '%': '%',
  '‰': '‰',
  '¤': '¤',
  '¤¤': 'XXX',
};

/** The host's `Intl` has the same CLDR data as Java. */
export function symbolsFor(tag: string, isCurrency: boolean): Symbols {
  const locale = tag === '' ? undefined : supportedLocale(tag);
  if (locale === undefined) return ROOT;
  const currency = isCurrency ? currencyOf(locale) : undefined;
  const partsOf = (options: Intl.NumberFormatOptions): Intl.NumberFormatPart[] =>
    new Intl.NumberFormat(tag, options).formatToParts(-1234567.5);
  const amount = partsOf(
    isCurrency ? { style: 'currency', currency: currency ?? 'XXX', minimumFractionDigits: 2 } : {},
  );
  const zero = new Intl.NumberFormat(tag).format(0);
  return {
    point: partOf(amount, 'decimal'),
    // Newer data has a plain apostrophe for Switzerland.
    group: partOf(amount, 'group').replace("'", '’'),
    exponent: partOf(partsOf({ notation: 'scientific' }), 'exponentSeparator'),
    zero: zero.length === 1 ? zero : '0',
    '-': markedPartOf(partsOf({}), 'minusSign'),
    '%': markedPartOf(partsOf({ style: 'percent' }), 'percentSign'),
    '‰': /[٠۰]/.test(zero) ? '؉' : '‰',
    '¤': currency === undefined ? ROOT['¤'] : partOf(amount, 'currency'),
    '¤¤': currency ?? ROOT['¤¤'],
  };
}

function partOf(parts: readonly Intl.NumberFormatPart[], type: string): string {
  return parts.find((part) => part.type === type)?.value ?? '';
}

/** Java's symbols include the direction marks that `Intl` reports beside them. */
function markedPartOf(parts: readonly Intl.NumberFormatPart[], type: string): string {
  const at = parts.findIndex((part) => part.type === type);
  const mark = (index: number): string =>
    /^[\u061c\u200e\u200f]$/.test(parts[index]?.value) ? parts[index].value : '';
  return at === -1 ? '' : mark(at - 1) + parts[at].value + mark(at + 1);
}

/** `Intl` cannot tell a region's currency. Each code here starts with its region. */
const NATIONAL_CURRENCIES = `AED AFN ALL AMD AOA ARS AUD AZN BAM BBD BDT BGN BHD BMD BND BOB BRL BSD BWP BYN BZD CAD CDF CHF CLP
  CNY COP CRC CUP CZK DKK DOP DZD EGP ETB FJD GBP GEL GHS GIP GTQ HKD HNL HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS
  KHR KRW KWD KYD KZT LAK LBP LKR LYD MAD MDL MKD MMK MNT MOP MUR MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP
  PKR PLN PYG QAR RON RSD RUB RWF SAR SDG SEK SGD SVC SYP THB TND TRY TTD TWD TZS UAH UGX USD UYU UZS VND YER ZAR ZMW`;

const SHARED_CURRENCIES = {
  EUR: 'AD AT BE CY DE EE ES FI FR GF GP GR HR IE IT LT LU LV MC ME MQ MT NL PT RE SI SK SM VA',
  USD: 'AS EC GU PR TL VI',
  CHF: 'LI',
  DKK: 'FO GL',
  GBP: 'GG IM JE',
  XAF: 'CF CG CM GA GQ TD',
  XOF: 'BF BJ CI GW ML NE SN TG',
};

function currencyOf({ region }: Intl.Locale): string | undefined {
  if (region?.length !== 2) return undefined;
  const currency =
    NATIONAL_CURRENCIES.split(/\s+/).find((code) => code.startsWith(region)) ??
    Object.entries(SHARED_CURRENCIES).find(([, regions]) => regions.includes(region))?.[0];
  if (currency !== undefined) return currency;
  throw new Failure('UnsupportedTypeCoercionException', `The currency of the region ${region} is not known`).withHint(
    'Write the symbol itself in the pattern, in place of `¤`.',
  );
}
