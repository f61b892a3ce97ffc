import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits.js';
import { DW } from '../support/command.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'conformance/README.md',
  ...readdirSync('docs').map((file) => `docs/${file}`),
]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

const blocks = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

describe.each(PAGES)('$file', ({ file, text }) => {
  // In a console block, what follows a `$` line is all that it prints.
  for (const example of blocks(text, 'console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
    const [command, ...expected] = example.trimEnd().split('\n');
    test(command, () => {
      const program = `dw() { "$NODE" "$DW" "$@"; }; { ${command}; } 2>&1`;
      const env = { ...process.env, NODE: process.execPath, DW };
      expect(spawnSync('sh', ['-c', program], { env, encoding: 'utf8' }).stdout.trimEnd()).toBe(expected.join('\n'));
    });
  }

  // In a js block, a comment after `console.log` is what it prints.
  for (const [index, code] of blocks(text, 'js').entries()) {
    test(`program ${index + 1}`, () => {
      const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' });
      const expected = [...code.matchAll(/console\.log.*; \/\/ (.*\n)/g)].map(([, line]) => line);
      expect(stdout + stderr).toBe(expected.join(''));
    });
  }

  test('its links lead somewhere', () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) => join(dirname(file), target));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});

test('the table of limits has the defaults', () => {
  const rows = readFileSync('docs/security.md', 'utf8').matchAll(/^\| `(\w+)` +\| ([\d,]+|None) /gm);
  const stated = [...rows].map(([, name, value]) => [
    name,
    value === 'None' ? Infinity : Number(value.replaceAll(',', '')),
  ]);
  expect(Object.fromEntries(stated)).toEqual(DEFAULT_LIMITS);
});
