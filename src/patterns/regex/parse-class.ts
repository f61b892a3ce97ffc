/** The parts of a regex that stand for one character: bracket classes and most escapes. */
import { character, characterRange, complement, intersection, union, type CharSet } from './char-set.js';
import { propertySet, shorthandSet } from './named-sets.js';
import type { RegexScanner } from './scanner.js';

/** After the `[`. */
export function parseClass(scanner: RegexScanner): CharSet {
  const negated = scanner.match(/\^/y) !== undefined;
  const operands: CharSet[][] = [[]];
  // A `]` that comes first is a member.
  for (let first = true; first || !scanner.accept(']'); first = false) {
    const members = operands[operands.length - 1];
    if (scanner.accept('[')) members.push(scanner.nested(() => parseClass(scanner)));
    else if (scanner.match(/&&/y)) operands.push([]);
    else members.push(parseMember(scanner));
  }
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) throw scanner.error('Bad class syntax');
  const set = sets.reduce(intersection);
  return negated ? complement(set) : set;
}

function parseMember(scanner: RegexScanner): CharSet {
  const first = parseClassCharacter(scanner);
  if (typeof first !== 'number') return first;
  if (scanner.peek() !== '-' || !scanner.match(/-(?![[\]])/y)) return character(first, scanner.folding);
  const last = parseClassCharacter(scanner);
  if (typeof last !== 'number' || last < first) throw scanner.error('Illegal character range');
  return characterRange(first, last, scanner.folding);
}

function parseClassCharacter(scanner: RegexScanner): number | CharSet {
  if (scanner.accept('\\')) return parseEscape(scanner);
  const code = scanner.next().codePointAt(0);
  if (code === undefined) throw scanner.error('Unclosed character class');
  return code;
}

const CONTROLS: Readonly<Partial<Record<string, number>>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** After the backslash. Gives a code point or a set. */
export function parseEscape(scanner: RegexScanner): number | CharSet {
  const letter = scanner.nextExactly();
  const required = (pattern: RegExp, problem: string): string => {
    const found = scanner.match(pattern);
    if (found === undefined) throw scanner.error(problem);
    return found[0].replace(/^\{(.*)\}$/s, '$1');
  };
  switch (letter) {
    case '0':
      return parseInt(required(/[0-3][0-7]{2}|[0-7]{1,2}/y, 'Illegal octal escape sequence'), 8);
    case 'x': {
      const code = parseInt(required(/[\da-f]{2}|\{[\da-f]+\}/iy, 'Illegal hexadecimal escape sequence'), 16);
      if (code > 0x10ffff) throw scanner.error('Hexadecimal codepoint is too big');
      return code;
    }
    case 'u':
      return withLowSurrogate(scanner, parseInt(required(/[\da-f]{4}/iy, 'Illegal Unicode escape sequence'), 16));
    case 'c':
      return required(/./sy, 'Illegal control escape sequence').charCodeAt(0) ^ 64;
    case 'N':
      return namedCharacter(scanner, required(/\{[^}]*\}/y, 'Illegal character name escape sequence'));
    case 'p':
    case 'P': {
      const name = required(/\{[^}]*\}|[^{]/y, 'Unclosed character family');
      const set = propertySet(name, scanner.has('U'), scanner.has('i'));
      if (set === undefined) throw scanner.error(`Unknown or unsupported character property name {${name}}`);
      return letter === 'p' ? set : complement(set);
    }
    default: {
      const itself = /[A-Za-z\d]/.test(letter) ? undefined : letter.codePointAt(0);
      const meaning = CONTROLS[letter] ?? shorthandSet(letter, scanner.has('U')) ?? itself;
      if (meaning === undefined) throw scanner.error(`Illegal/unsupported escape sequence \\${letter}`);
      return meaning;
    }
  }
}

function withLowSurrogate(scanner: RegexScanner, unit: number): number {
  const low = unit >= 0xd800 && unit <= 0xdbff ? scanner.match(/\\u([dD][c-fC-F][\da-fA-F]{2})/y) : undefined;
  return low === undefined ? unit : 0x10000 + (unit - 0xd800) * 0x400 + (parseInt(low[1], 16) - 0xdc00);
}

/** Unicode's names would outweigh this whole library, so only those that spell out their ASCII letter are known. */
function namedCharacter(scanner: RegexScanner, name: string): number {
  const parts = /^LATIN (SMALL|CAPITAL) LETTER ([A-Z])$/.exec(name.trim().toUpperCase());
  if (parts === null) {
    throw scanner.error(`Unsupported character name \\N{${name}}`).withHint('Write the code point, as in `\\x{e9}`.');
  }
  return (parts[1] === 'SMALL' ? parts[2].toLowerCase() : parts[2]).charCodeAt(0);
}
