// `npm run generate` rewrites the files that these compare with.
import { expect, test } from 'vitest';
import { ebnfOf } from '../../scripts/ebnf.js';
import { REFERENCE_PAGES } from '../../scripts/reference-pages.js';
import { parseScript } from '../../src/syntax/parse.js';
import { ScriptParser } from '../../src/syntax/parser/script-parser.js';
import { Version1Parser } from '../../src/syntax/version1/parser.js';

test("both grammars pass Chevrotain's checks, and the EBNF is the parser's", async () => {
  expect(() => new Version1Parser(parseScript, true)).not.toThrow();
  const rules = new ScriptParser(true).getSerializedGastProductions();
  await expect(ebnfOf(rules)).toMatchFileSnapshot('../../grammar/dataweave.ebnf');
});

test.each(Object.entries(REFERENCE_PAGES))('%s is up to date', async (path, text) => {
  await expect(text).toMatchFileSnapshot(`../../${path}`);
});
