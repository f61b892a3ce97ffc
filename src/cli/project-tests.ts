/** Finding and running the two kinds of test that a project has. */
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { DataWeaveError, renderDiagnostic, transform, type Options } from '../index.js';
import { filesUnder } from '../node/module-folders.js';
import { execute } from '../testing/judge.js';
import { outcomesOf, type TestOutcome } from '../testing/report.js';
import { verdictOf } from '../testing/suite.js';
import { EXPECTED_OUTPUT, loadScenario } from './case-files.js';
import { readText } from './files.js';
import type { Project } from './project.js';

export interface TestPlan {
  readonly options: Options;
  readonly filter: RegExp;
  /** Whether a scenario's output replaces a different expected one. */
  readonly update: boolean;
  readonly updated: (file: string) => void;
}

/** Scenarios go first, since a test file may read the outputs that they update. */
export function runProjectTests(project: Project, plan: TestPlan): TestOutcome[] {
  const filesIn = (folder: string): string[] =>
    existsSync(join(project.root, folder)) ? filesUnder(join(project.root, folder)) : [];
  const outputs = filesIn('src/test/resources').filter((file) => EXPECTED_OUTPUT.test(posix.basename(file)));
  const testFiles = filesIn('src/test/dw').filter((file) => file.endsWith('Test.dwl'));
  return [
    ...outputs.flatMap((output) => runScenario(project, output, plan)),
    ...testFiles.flatMap((file) => runTestFile(project, file, plan)),
  ];
}

/** `output` is `MAPPING/SCENARIO/out.EXT`. A folder whose mapping does not exist belongs to some test file. */
function runScenario(
  { root, folders }: Project,
  output: string,
  { options, filter, update, updated }: TestPlan,
): TestOutcome[] {
  const scenario = posix.dirname(output);
  const suite = `${posix.dirname(scenario)}.dwl`;
  const file = folders.map((folder) => join(folder, suite)).find(existsSync);
  if (file === undefined || !filter.test(scenario)) return [];
  const path = join(root, 'src/test/resources', output);
  const start = Date.now();
  const testCase = loadScenario(dirname(path), scenario, readText(file));
  const outcome = (status: TestOutcome['status'], message = ''): TestOutcome[] => [
    { suite, name: posix.basename(scenario), status, message, milliseconds: Date.now() - start },
  ];
  const verdict = verdictOf(testCase, {}, { ...options, file });
  if (verdict.status !== 'failed') return outcome('OK');
  try {
    const { bytes } = execute(testCase, { ...options, file, log: () => undefined, warn: undefined });
    if (!update) return outcome('FAIL', `The output differs from ${path}:\n${verdict.difference}`);
    writeFileSync(path, bytes);
    updated(path);
    return outcome('OK');
  } catch (thrown) {
    return outcome('ERROR', messageOf(thrown));
  }
}

function runTestFile({ root }: Project, suite: string, { options, filter }: TestPlan): TestOutcome[] {
  const file = join(root, 'src/test/dw', suite);
  let outcomes: TestOutcome[];
  try {
    outcomes = outcomesOf(suite, transform(readText(file), undefined, { ...options, file }).value);
  } catch (thrown) {
    outcomes = [{ suite, name: suite, status: 'ERROR', message: messageOf(thrown), milliseconds: 0 }];
  }
  return outcomes.filter(({ name }) => filter.test(`${suite} ${name}`));
}

function messageOf(thrown: unknown): string {
  if (thrown instanceof DataWeaveError) return renderDiagnostic(thrown);
  throw thrown;
}
