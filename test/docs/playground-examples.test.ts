import { expect, test } from 'vitest';
import { mimeTypeOfFile } from '../../src/index.js';
import { EXAMPLES } from '../../src/playground/examples.js';
import { FORMATS } from '../../src/playground/formats.js';
import { SERVICE } from '../../src/playground/service.js';

test.each(Object.entries(EXAMPLES))('the example "%s" runs with no error or warning', async (_, workspace) => {
  const { diagnostics, output } = await SERVICE.run(workspace);
  expect(diagnostics).toEqual([]);
  expect(output.blob.size).toBeGreaterThan(20);
});

test.each(FORMATS)("the playground's format %s is the engine's", (_, mimeType, [extension]) => {
  expect(mimeTypeOfFile(`a.${extension}`)).toBe(mimeType);
});
