import type { Case } from './case.js';
import { diff } from './diff.js';
import { judge } from './judge.js';

/** The cases that are expected to fail: the reason for each, by id. */
export type KnownFailures = Readonly<Record<string, string>>;

export type Verdict =
  | { readonly status: 'passed' | 'known' }
  /** `explanation` is for people. */
  | { readonly status: 'failed'; readonly explanation: string };

/** A listed case that passes fails, so that the list can only shrink. */
export function verdictOf(testCase: Case, knownFailures: KnownFailures, window?: number): Verdict {
  const mismatch = judge(testCase, window);
  if (Object.hasOwn(knownFailures, testCase.id)) {
    if (mismatch !== undefined) return { status: 'known' };
    return { status: 'failed', explanation: 'passes now: take it off the list of known failures' };
  }
  if (mismatch === undefined) return { status: 'passed' };
  const script = testCase.script.trim().replace(/^/gm, '  | ');
  return {
    status: 'failed',
    explanation: `${mismatch.problem}\n${script}\n${diff(mismatch.expected, mismatch.actual)}`,
  };
}
