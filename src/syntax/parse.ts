import type { SourceText } from '../diagnostics/span.js';
import type { Script } from './ast.js';
import { ScriptParser } from './parser/script-parser.js';
import { Version1Parser } from './version1/parser.js';

// Built on first use: analysing a grammar takes milliseconds, which an import should not pay.
let parser: ScriptParser | undefined;
let version1Parser: Version1Parser | undefined;

/** Parses a script of either version, or a module, which has no body. Throws a `Failure` at the first syntax error. */
export function parseScript(source: SourceText): Script {
  if (isVersion1(source.text)) return (version1Parser ??= new Version1Parser(parseScript)).parse(source);
  return (parser ??= new ScriptParser()).parse(source);
}

/** Whether `%dw 1.0`, or a directive that only 1.0 has, comes first, after any comments. */
export function isVersion1(text: string): boolean {
  const skipped = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let start = 0;
  while (skipped.test(text)) start = skipped.lastIndex;
  return /^%(dw\s+1\.\d|input|output)/.test(text.slice(start, start + 40));
}
