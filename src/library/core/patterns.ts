import { toText } from '../../coercion/scalars.js';
import { compileRegex, type Match } from '../../patterns/regex/compile.js';
import { EMPTY_LIST, List } from '../../values/array.js';
import type { DwFunction } from '../../values/function.js';
import { define, overload, type NativeFunction } from '../../values/native.js';
import { T } from '../../values/parameter-specs.js';
import type { Regex } from '../../values/regex.js';
import { checkLength } from '../../values/text-length.js';
import { awaiting } from '../unary-function.js';
import { converted } from '../callbacks.js';
import { orNull } from '../or-null.js';

const matches = define('matches', {
  parameters: ['text', 'matcher'],
  doc: 'Tells whether the whole of a text matches a regex.',
  examples: [['"A12" matches /[A-Z]\\d+/', 'true']],
  overloads: orNull(
    overload(
      [T.String, T.Regex],
      T.Boolean,
      (text, regex) => compileRegex(regex.source).matchWhole(text) !== undefined,
    ),
    false,
  ),
});

const match = define('match', {
  parameters: ['text', 'matcher'],
  doc: 'Matches the whole of a text, and gives it with its groups, or `[]`.',
  examples: [['"a=1" match /(\\w)=(\\d)/', '["a=1", "a", "1"]']],
  overloads: orNull(
    overload([T.String, T.Regex], T.Array, (text, regex) => {
      const groups = compileRegex(regex.source).matchWhole(text);
      return groups === undefined ? EMPTY_LIST : new List(groups, true);
    }),
  ),
});

const scan = define('scan', {
  parameters: ['text', 'matcher'],
  doc: 'Gives every match in a text, each with its groups.',
  examples: [['"a1 b2" scan /\\w(\\d)/', '[["a1", "1"], ["b2", "2"]]']],
  overloads: orNull(
    overload(
      [T.String, T.Regex],
      T.Array,
      (text, regex) =>
        new List(
          matchesOf(text, regex).map(({ groups }) => new List(groups, true)),
          true,
        ),
    ),
  ),
});

function matchesOf(text: string, wanted: Regex | string): Match[] {
  if (typeof wanted !== 'string') return compileRegex(wanted.source).findAll(text);
  const found: Match[] = [];
  for (let start = text.indexOf(wanted); start !== -1;) {
    found.push({ start, end: start + wanted.length, groups: [wanted] });
    start = start === text.length ? -1 : text.indexOf(wanted, start + Math.max(1, wanted.length));
  }
  return found;
}

const splitBy = define('splitBy', {
  parameters: ['text', 'separator'],
  doc: 'Splits a text at each separator. Empty pieces at the end are dropped.',
  examples: [['"a,,b," splitBy ","', '["a", "", "b"]']],
  overloads: orNull([
    overload([T.String, T.String], T.Array, (text, separator) => piecesOf(text, split(text, separator))),
    overload([T.String, T.Regex], T.Array, splitByRegex),
  ]),
});

/** The host's `split` leaves compiled code, which costs more than a short text does. */
function split(text: string, separator: string): string[] {
  if (separator === '') return text.split('');
  const pieces: string[] = [];
  let from = 0;
  for (let at = text.indexOf(separator); at !== -1; at = text.indexOf(separator, from)) {
    pieces.push(text.slice(from, at));
    from = at + separator.length;
  }
  pieces.push(text.slice(from));
  return pieces;
}

export function splitByRegex(text: string, separator: Regex): List {
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end } of matchesOf(text, separator)) {
    if (end > 0) pieces.push(text.slice(from, start));
    from = end;
  }
  return piecesOf(text, [...pieces, text.slice(from)]);
}

function piecesOf(text: string, pieces: string[]): List {
  while (pieces.at(-1) === '') pieces.pop();
  return new List(text === '' ? [''] : pieces, true);
}

const REPLACER = T.Function('replacement');

const replace = define('replace', {
  parameters: ['text', 'matcher'],
  doc: 'With `with`, replaces every occurrence of a text or a regex. There `$` is the match with its groups, and `$$` its number.',
  examples: [
    ['"a-b-c" replace "-" with "+"', '"a+b+c"'],
    ['"id 42" replace /(\\d)(\\d)/ with ($[2] ++ $[1])', '"id 24"'],
  ],
  overloads: [
    overload([T.String, T.String], REPLACER, replacing),
    overload([T.String, T.Regex], REPLACER, replacing),
    overload([T.Null, T.Any], REPLACER, () => awaiting(() => null)),
  ],
});

function replacing(text: string, wanted: Regex | string): DwFunction {
  return awaiting((replacer) => {
    let result = '';
    let from = 0;
    let count = 0;
    for (const { start, end, groups } of matchesOf(text, wanted)) {
      result += text.slice(from, start) + converted(replacer.invoke(new List(groups, true), count++), toText, replacer);
      checkLength(result.length);
      from = end;
    }
    return result + text.slice(from);
  });
}

const withReplacement = define('with', {
  parameters: ['toBeReplaced', 'replacer'],
  doc: 'Gives `replace`, `update` or `mask` its new value.',
  examples: [['"cat" replace "c" with "h"', '"hat"']],
  overloads: [
    overload([REPLACER, T.Function('value', 'index')], T.Any, (waiting, replacer) => waiting.invoke(replacer)),
  ],
});

export const patternFunctions: NativeFunction[] = [matches, match, scan, splitBy, replace, withReplacement];
