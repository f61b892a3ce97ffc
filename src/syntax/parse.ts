import type { SourceText } from '../diagnostics/span.js';
import type { Script } from './ast.js';
import { ScriptParser } from './parser/script-parser.js';

// Built on first use: analysing a grammar takes milliseconds, which an import should not pay.
let parser: ScriptParser | undefined;

/** Parses a script, or a module, which has no body. Throws a `Failure` at the first syntax error. */
export function parseScript(source: SourceText): Script {
  return (parser ??= new ScriptParser()).parse(source);
}
