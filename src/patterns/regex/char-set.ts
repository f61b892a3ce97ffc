import type { CaseFolding } from './tree.js';

/** A set of code points, spelled for a JavaScript regex with the `u` flag. */
export interface CharSet {
  /** Matches one member, and takes a quantifier. */
  readonly source: string;
  /** What goes between brackets, when one bracket class can list the set. */
  readonly members?: string;
}

export function listed(members: string): CharSet {
  return { source: `[${members}]`, members };
}

export const ANY_CHARACTER = listed('\\0-\\u{10ffff}');

// Lookaheads stand in for the set operations of the `v` flag, which is recent and has bugs in Node 20.

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  if (sets.every((set) => set.members !== undefined)) return listed(sets.map((set) => set.members).join(''));
  return { source: `(?:(?=${sets.map((set) => set.source).join('|')})[^])` };
}

export function intersection(left: CharSet, right: CharSet): CharSet {
  return { source: `(?:(?=${left.source})${right.source})` };
}

export function complement(set: CharSet): CharSet {
  return { source: set.members === undefined ? `(?:(?!${set.source})[^])` : `[^${set.members}]` };
}

export function character(code: number, folding: CaseFolding): CharSet {
  const folded = foldCase(code, folding);
  const variants = casedCharacters(folding).filter((cased) => cased.folded === folded || cased.code === folded);
  if (variants.length === 0) return { source: spell(code), members: spell(code) };
  return listed(variants.map((cased) => spell(cased.code)).join('') + spell(folded));
}

export function characterRange(first: number, last: number, folding: CaseFolding): CharSet {
  const within = (code: number): boolean => code >= first && code <= last;
  const variants = casedCharacters(folding).filter(
    ({ code, upper, folded }) => !within(code) && (within(upper) || within(folded)),
  );
  return listed(`${spell(first)}-${spell(last)}${variants.map((cased) => spell(cased.code)).join('')}`);
}

function spell(code: number): string {
  const text = String.fromCodePoint(code);
  return /\w/.test(text) ? text : `\\u{${code.toString(16)}}`;
}

const LAST_CASED: Readonly<Record<CaseFolding, number>> = { none: -1, ascii: 0x7f, unicode: 0x1e943 };

/** What Java compares when it ignores case: the lower case of the upper case. */
export function foldCase(code: number, folding: CaseFolding): number {
  if (code > LAST_CASED[folding]) return code;
  return String.fromCodePoint(upperCase(code)).toLowerCase().codePointAt(0) ?? code;
}

/** A character whose upper case is two, such as `ß`, stays as it is. */
function upperCase(code: number): number {
  const text = String.fromCodePoint(code);
  const upper = text.toUpperCase();
  return upper.length === text.length ? (upper.codePointAt(0) ?? code) : code;
}

interface Cased {
  readonly code: number;
  readonly upper: number;
  readonly folded: number;
}

const casedByFolding: Partial<Record<CaseFolding, readonly Cased[]>> = {};

function casedCharacters(folding: CaseFolding): readonly Cased[] {
  const known = casedByFolding[folding];
  if (known !== undefined) return known;
  const found: Cased[] = [];
  for (let code = 0; code <= LAST_CASED[folding]; code++) {
    const upper = upperCase(code);
    const folded = foldCase(code, folding);
    if (upper !== code || folded !== code) found.push({ code, upper, folded });
  }
  return (casedByFolding[folding] = found);
}
