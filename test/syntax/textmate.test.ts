import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/playground/examples.js';

const require = createRequire(import.meta.url);
const { INITIAL, Registry } = require('vscode-textmate');
const oniguruma = require('vscode-oniguruma');

await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new Registry({
  onigLib: oniguruma,
  loadGrammar: async () => JSON.parse(readFileSync('grammar/dataweave.tmLanguage.json', 'utf8')),
}).loadGrammar('source.dataweave');

/** The innermost scope at the first place where `part` is. */
function scopeOf(line: string, part: string): string {
  const { tokens } = grammar.tokenizeLine(line, INITIAL);
  return tokens.find(({ endIndex }) => endIndex > line.indexOf(part)).scopes.at(-1);
}

test.each([
  ['output application/json', 'application', 'support.type.mime'],
  ['ns a http://example.com', '//', 'string.unquoted.uri'],
  ['fun total(a) = a // sum', 'total', 'entity.name.function'],
  ['fun total(a) = a // sum', 'sum', 'comment.line'],
  ['a splitBy /"/ map $', '"', 'string.regexp'],
  ['a / b / 2', 'b', 'source'],
  ['"x$(f(")") + 1)y"', '1', 'constant.numeric'],
  ['"x$(f(")") + 1)y"', 'y', 'string.quoted'],
  ['a.match', 'match', 'variable.other.property'],
  ['|2024-01-01| as Date', '2024', 'constant.other.temporal'],
  ['type T = Number|Null', 'Null', 'entity.name.type'],
])('in `%s`, %s is %s', (line, part, scope) => {
  expect(scopeOf(line, part).slice(0, scope.length)).toBe(scope);
});

test('no example ends inside a string, a comment or a bracket', () => {
  const files = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.dwl'));
  const scripts = [
    ...files.map((file) => readFileSync(`examples/${file}`, 'utf8')),
    ...Object.values(EXAMPLES).flatMap(({ scripts }) => scripts.map(({ text }) => text)),
  ];
  const depthAfter = (script: string) =>
    script.split('\n').reduce((stack, line) => grammar.tokenizeLine(line, stack).ruleStack, INITIAL).depth;
  expect(scripts.length).toBeGreaterThan(15);
  expect(scripts.filter((script) => depthAfter(script) !== 1)).toEqual([]);
});
