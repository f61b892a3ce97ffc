/** The package as users get it: installed outside the checkout. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folders.js';

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
  const output: Output = transform('payload.a * 3', source('{"a": 1.1}', 'application/json'));
  transformStream('output text --- payload', output.value).pipe(process.stdout);
  // @ts-expect-error A script is a string.
  void (() => transform(1));`;
const IMPORTS = `import { source, transform, type Output } from 'dataweave-ts';
  import { transformStream } from 'dataweave-ts/node';`;

function checkInstalledFrom(origin: string) {
  const project = folderWith({
    'package.json': '{ "private": true }',
    'main.mts': IMPORTS + PROGRAM,
    'main.cts': IMPORTS + PROGRAM,
    'page.js': `import { transform } from 'dataweave-ts'; console.log(transform('1.1 * 3').text);`,
  });
  run(project, 'npm', 'install', '--no-audit', '--no-fund', origin);
  expect(run(project, join(project, 'node_modules/.bin/dw'), '1.1 * 3')).toBe('3.3');

  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  run(project, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', ...types, 'main.mts', 'main.cts');
  expect([run(project, 'node', 'main.mjs'), run(project, 'node', 'main.cjs')]).toEqual(['3.3', '3.3']);

  // A bundle for a browser fails if anything in it needs a module of Node's.
  buildSync({
    absWorkingDir: project,
    entryPoints: ['page.js'],
    outfile: 'page.cjs',
    bundle: true,
    platform: 'browser',
  });
  expect(run(project, 'node', '--disallow-code-generation-from-strings', 'page.cjs')).toBe('3.3\n');
}

test('from npm pack', () => {
  const folder = folderWith();
  run('.', 'npm', 'pack', '--pack-destination', folder);
  const tarball = join(folder, readdirSync(folder)[0]);
  run('.', 'npx', 'publint', '--strict', tarball);
  checkInstalledFrom(tarball);
});

test('from a git URL', () => {
  const repository = folderWith();
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Copy');
  checkInstalledFrom(`git+${pathToFileURL(repository)}`);
});
