import { DataWeaveError, diagnosticOf } from '../diagnostics/error.js';
import { Failure } from '../diagnostics/failure.js';
import { DEFAULT_LIMITS, type Limits } from '../diagnostics/limits.js';
import { during, RunContext } from '../values/context.js';
import type { RunHost } from './host.js';
import { scriptName, type Options } from './options.js';

/** The edge of the engine: runs `body` as a run of its own, and lets only a `DataWeaveError` out for a script's fault. */
export function guarded<R>(host: RunHost, body: () => R): R {
  const context = new RunContext(limitsOf(host.options), host);
  try {
    return during(context, body);
  } catch (thrown) {
    const failure = thrown instanceof Failure ? thrown : hostLimit(thrown);
    if (failure === undefined) throw thrown;
    context.recover(failure, 0);
    throw new DataWeaveError(during(context, () => diagnosticOf(failure, scriptName(host.options))));
  }
}

function limitsOf({ limits }: Options): Limits {
  if (limits === undefined) return DEFAULT_LIMITS;
  const given = Object.entries<number | undefined>(limits).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** JavaScript has limits of its own, which ours usually keep a run away from. */
function hostLimit(thrown: unknown): Failure | undefined {
  if (!(thrown instanceof Error) || !['RangeError', 'InternalError', 'Error'].includes(thrown.name)) return undefined;
  if (/call stack size|too much recursion/i.test(thrown.message)) {
    return new Failure(
      'WeaveStackOverflowException',
      'The script or its data is nested too deeply for the stack.',
    ).withHint('Check that each recursion ends. To give Node more stack, run it with --stack-size=KILOBYTES.');
  }
  const tooLarge =
    /invalid (string|(typed )?array( buffer)?) length|allocation failed|maximum size exceeded|string longer than/i;
  return tooLarge.test(thrown.message)
    ? new Failure('LimitExceededException', 'A value is larger than JavaScript can hold.')
    : undefined;
}
