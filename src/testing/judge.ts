import { fromBase64, toBase64 } from '../bytes/base64.js';
import { nestedInputs } from '../engine/inputs.js';
import { DataWeaveError, source, transform, type Options, type Output } from '../index.js';
import type { Case, CaseInput } from './case.js';
import { sameData } from './same-data.js';

/** Why a case failed. */
export interface Mismatch {
  readonly problem: string;
  readonly expected: string;
  readonly actual: string;
}

const TIMEOUT_SECONDS = 30;

/** Runs a case. `options` replace those that every case has. */
export function judge(testCase: Case, options: Options = {}): Mismatch | undefined {
  const { error, output, base64 } = testCase.expected;
  const expected = error === undefined ? (output ?? base64 ?? '') : `error: ${error}`;
  let found: Omit<Mismatch, 'expected'> | undefined;
  try {
    found = judgeOutput(testCase, execute(testCase, options));
  } catch (thrown) {
    found = judgeError(testCase, thrown);
  }
  return found && { ...found, expected };
}

export function execute({ script, inputs = {}, modules, expected }: Case, options: Options): Output {
  const { payload, ...others } = nestedInputs(Object.entries(inputs).map(([name, input]) => [name, sourceOf(input)]));
  return transform(script, payload, {
    inputs: others,
    modules,
    defaultOutput: expected.mimeType ?? 'application/dw',
    timeZone: 'UTC',
    allow: { environment: true },
    limits: { timeout: TIMEOUT_SECONDS },
    log: () => undefined,
    ...options,
  });
}

function sourceOf({ mimeType, content = '', base64, charset, properties }: CaseInput): ReturnType<typeof source> {
  // Always bytes, as the reference got them.
  const bytes = base64 === undefined ? new TextEncoder().encode(content) : fromBase64(base64);
  return source(bytes, charset === undefined ? mimeType : `${mimeType}; charset=${charset}`, properties);
}

function judgeOutput(testCase: Case, output: Output): Omit<Mismatch, 'expected'> | undefined {
  const { expected } = testCase;
  // Not `output.text`, which would hide a wrong encoding.
  const actual =
    expected.base64 === undefined
      ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(output.bytes)
      : toBase64(output.bytes);
  if (expected.error !== undefined) return testCase.mayBeAccepted ? undefined : { problem: 'should fail', actual };
  if (!testCase.unstable && !matches(testCase, actual, output.mimeType)) return { problem: 'wrong output', actual };
  if (expected.warns && output.warnings.length === 0) return { problem: 'should warn', actual };
  return undefined;
}

function matches({ expected, origin }: Case, actual: string, mimeType: string): boolean {
  if (actual === (expected.base64 ?? expected.output)) return true;
  const asData = origin === 'docs' || origin === 'kit';
  return asData && expected.output !== undefined && sameData(expected.output, actual, expected.mimeType ?? mimeType);
}

function judgeError({ expected }: Case, thrown: unknown): Omit<Mismatch, 'expected'> | undefined {
  if (!(thrown instanceof DataWeaveError)) {
    const stack = thrown instanceof Error ? thrown.stack : undefined;
    return { problem: 'host error', actual: stack ?? JSON.stringify(thrown) };
  }
  const actual = `error: ${thrown.kind} at ${String(thrown.line)}:${String(thrown.column)}: ${thrown.message}`;
  if (expected.error === undefined) return { problem: 'should succeed', actual };
  const reason = /is not stream capable\.\n - (.*?)\.?$/m.exec(expected.error)?.[1];
  return reason === undefined || thrown.message.includes(reason) ? undefined : { problem: 'wrong reason', actual };
}
