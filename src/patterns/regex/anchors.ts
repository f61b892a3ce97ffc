/** Java's anchors and `.`, as JavaScript source. `unix` is the `d` flag, under which only `\n` ends a line. */
import { complement, listed, type CharSet } from './char-set.js';
import { UNICODE_WORD } from './named-sets.js';

const LINE_ENDS = '\\n\\r\\x85\\u2028\\u2029';
const NOT_INSIDE_CRLF = '(?!(?<=\\r)\\n)';

export function withinLine(unix: boolean): CharSet {
  return complement(listed(unix ? '\\n' : LINE_ENDS));
}

/** No line starts at the very end of the text. */
export function lineStart(unix: boolean): string {
  return unix ? '(?<=^|\\n)(?!$)' : `(?<=^|[${LINE_ENDS}])(?!$)${NOT_INSIDE_CRLF}`;
}

export function lineEnd(unix: boolean): string {
  return unix ? '(?=\\n|$)' : `(?=[${LINE_ENDS}]|$)${NOT_INSIDE_CRLF}`;
}

/** The end of the text, or just before a final line break. */
export function lastLineEnd(unix: boolean): string {
  return unix ? '(?=\\n?$)' : `(?=(?:\\r\\n|[${LINE_ENDS}])?$)${NOT_INSIDE_CRLF}`;
}

/** A combining mark belongs to the word that it follows. */
export function wordBoundary(unicode: boolean): string {
  const word = unicode ? UNICODE_WORD : '\\w';
  const afterWord = `[${word}]\\p{Mn}*`;
  return `(?:(?=[${word}])(?<!${afterWord})|(?![${word}\\p{Mn}])(?<=${afterWord}))`;
}
