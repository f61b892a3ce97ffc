/** The sets that Java names: `\d`, `\p{Alpha}`, `\p{IsGreek}`, `\p{javaLowerCase}` and the rest. */
import { blockNamed } from './blocks.js';
import { complement, listed, type CharSet } from './char-set.js';

export const UNICODE_WORD = '\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';
const IGNORABLE = '\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';

/** Each with its ASCII members, and its members under `(?U)`. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Alnum', ['0-9A-Za-z', '\\p{Alpha}\\p{Nd}']],
  ['Alpha', ['A-Za-z', '\\p{Alpha}']],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\0-\\x1f\\x7f', '\\p{Cc}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Graph', ['\\x21-\\x7e', UNICODE_GRAPH]],
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Print', ['\\x20-\\x7e', `${UNICODE_GRAPH}\\p{Zs}`]],
  ['Punct', ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['XDigit', ['0-9A-Fa-f', '\\p{Nd}\\p{Hex_Digit}']],
]);

/** Written `\p{IsName}`, in any case and with or without underscores. */
const BINARY = new Map([
  ['ALPHABETIC', '\\p{Alpha}'],
  ['ASSIGNED', '\\p{Assigned}'],
  ['CONTROL', '\\p{Cc}'],
  ['EMOJI', '\\p{Emoji}'],
  ['EMOJICOMPONENT', '\\p{Emoji_Component}'],
  ['EMOJIMODIFIER', '\\p{Emoji_Modifier}'],
  ['EMOJIMODIFIERBASE', '\\p{Emoji_Modifier_Base}'],
  ['EMOJIPRESENTATION', '\\p{Emoji_Presentation}'],
  ['EXTENDEDPICTOGRAPHIC', '\\p{Extended_Pictographic}'],
  ['HEXDIGIT', '\\p{Nd}\\p{Hex_Digit}'],
  ['IDEOGRAPHIC', '\\p{Ideographic}'],
  ['JOINCONTROL', '\\p{Join_Control}'],
  ['LETTER', '\\p{L}'],
  ['LOWERCASE', '\\p{Lowercase}'],
  ['NONCHARACTERCODEPOINT', '\\p{Noncharacter_Code_Point}'],
  ['PUNCTUATION', '\\p{P}'],
  ['TITLECASE', '\\p{Lt}'],
  ['UPPERCASE', '\\p{Uppercase}'],
  ['WHITESPACE', '\\p{White_Space}'],
  ['WORD', UNICODE_WORD],
]);

const JAVA_ONLY = new Map([
  ['all', '\\0-\\u{10ffff}'],
  ['ASCII', '\\0-\\x7f'],
  ['L1', '\\0-\\xff'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['javaAlphabetic', '\\p{Alpha}'],
  ['javaDefined', '\\p{Assigned}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaIdentifierIgnorable', IGNORABLE],
  ['javaIdeographic', '\\p{Ideographic}'],
  ['javaISOControl', '\\p{Cc}'],
  ['javaJavaIdentifierPart', `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`],
  ['javaJavaIdentifierStart', '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}'],
  ['javaLetter', '\\p{L}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaTitleCase', '\\p{Lt}'],
  ['javaUnicodeIdentifierPart', `\\p{ID_Continue}\\u2e2f${IGNORABLE}`],
  ['javaUnicodeIdentifierStart', '\\p{ID_Start}\\u2e2f'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
]);

/** What `\d`, `\s`, `\w`, `\h` or `\v` matches, or in upper case does not. `undefined` for any other letter. */
export function shorthandSet(letter: string, unicode: boolean): CharSet | undefined {
  switch (letter) {
    case 'd':
      return listed(unicode ? '\\p{Nd}' : '\\d');
    case 'D':
      return listed(unicode ? '\\P{Nd}' : '\\D');
    case 's':
      return listed(unicode ? '\\p{White_Space}' : ' \\t-\\r');
    case 'S':
      return listed(unicode ? '\\P{White_Space}' : '\\0-\\x08\\x0e-\\x1f\\x21-\\u{10ffff}');
    case 'w':
      return listed(unicode ? UNICODE_WORD : '\\w');
    case 'W':
      return unicode ? complement(listed(UNICODE_WORD)) : listed('\\W');
    case 'h':
      return HORIZONTAL_SPACE;
    case 'H':
      return complement(HORIZONTAL_SPACE);
    case 'v':
      return VERTICAL_SPACE;
    case 'V':
      return complement(VERTICAL_SPACE);
    default:
      return undefined;
  }
}

const HORIZONTAL_SPACE = listed(' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000');
export const VERTICAL_SPACE = listed('\\n-\\r\\x85\\u2028\\u2029');

/** What `\p{name}` matches. */
export function propertySet(name: string, unicode: boolean, ignoreCase: boolean): CharSet | undefined {
  const members = propertyMembers(name, unicode);
  if (members === undefined) return undefined;
  return listed(ignoreCase ? inEveryCase(members) : members);
}

function propertyMembers(name: string, unicode: boolean): string | undefined {
  const equals = name.indexOf('=');
  if (equals !== -1) {
    const key = name.slice(0, equals).toLowerCase();
    const value = name.slice(equals + 1);
    if (key === 'sc' || key === 'script') return script(value);
    if (key === 'blk' || key === 'block') return blockNamed(value);
    return key === 'gc' || key === 'general_category' ? category(value) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith('In')) return blockNamed(rest);
  if (!name.startsWith('Is')) return (unicode ? unicodePosix(name) : undefined) ?? category(name);
  return BINARY.get(rest.toUpperCase().replaceAll('_', '')) ?? unicodePosix(rest) ?? category(rest) ?? script(rest);
}

function unicodePosix(name: string): string | undefined {
  return [...POSIX].find(([known]) => known.toUpperCase() === name.toUpperCase())?.[1][1];
}

function category(name: string): string | undefined {
  if (/^(?:[CLMNPSZ][a-z]?|LC)$/.test(name)) return ifKnown(`\\p{gc=${name}}`);
  return POSIX.get(name)?.[0] ?? JAVA_ONLY.get(name);
}

function script(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return ifKnown(`\\p{sc=${name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (initial) => initial.toUpperCase())}}`);
}

function ifKnown(property: string): string | undefined {
  try {
    return new RegExp(property, 'u').source;
  } catch {
    return undefined;
  }
}

function inEveryCase(members: string): string {
  if (members === 'a-z' || members === 'A-Z') return 'A-Za-z';
  if (/^\\p\{gc=L[lut]\}$/.test(members)) return '\\p{LC}';
  return /^\\p\{(?:Lowercase|Uppercase|Lt)\}$/.test(members) ? '\\p{Cased}' : members;
}
