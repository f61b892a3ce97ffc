import type { Case } from './case.js';
import { diff } from './diff.js';
import { judge } from './judge.js';

/** The cases that are expected to fail: the reason for each, by id. */
export type KnownFailures = Readonly<Record<string, string>>;

export type Verdict =
  | { readonly status: 'passed' | 'known' }
  | { readonly status: 'failed'; readonly problem: string; readonly detail: string };

const MAX_SCRIPT_WIDTH = 300;

/** A listed case that passes fails, so that the list can only shrink. */
export function verdictOf(testCase: Case, knownFailures: KnownFailures, window?: number): Verdict {
  const mismatch = judge(testCase, window);
  if (Object.hasOwn(knownFailures, testCase.id)) {
    if (mismatch !== undefined) return { status: 'known' };
    return { status: 'failed', problem: 'passes now', detail: 'Take it off the list of known failures.' };
  }
  if (mismatch === undefined) return { status: 'passed' };
  const { problem, expected, actual } = mismatch;
  return { status: 'failed', problem, detail: `${excerpt(testCase.script)}\n${diff(expected, actual)}` };
}

/** On one line, and without the version directive, so that a long run of failures can be read. */
function excerpt(script: string): string {
  const line = script
    .replace(/^\s*%dw 2\.0/, '')
    .replace(/\s+/g, ' ')
    .trim();
  return `| ${line.length > MAX_SCRIPT_WIDTH ? `${line.slice(0, MAX_SCRIPT_WIDTH)}…` : line}`;
}
