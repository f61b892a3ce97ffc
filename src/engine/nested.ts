import { Failure } from '../diagnostics/failure.js';
import { limitExceeded } from '../diagnostics/limits.js';
import { evaluateScript } from '../evaluator/files.js';
import { during, run, RunContext } from '../values/context.js';
import type { Evaluated, Evaluation } from '../values/host.js';
import { ObjectBuilder } from '../values/object-builder.js';
import { settle } from '../values/settle.js';
import type { Value } from '../values/value.js';
import { RunHost } from './host.js';
import { MULE_BINDINGS, muleBinding } from './mule/bindings.js';
import { muleOptions, resourceAt, type Options } from './options.js';
import { narrowed } from './privileges.js';
import { compileProgram } from './program.js';

/** A nested script takes much more of the host's stack than a call does, and is counted so. */
const CALLS_PER_SCRIPT = 8;

/** Runs a script inside the current run: within what is left of its limits, and with no more than its permissions. */
export function evaluateNested(request: Evaluation, outer: RunHost): Evaluated {
  const { inputs = new Map<string, Value>(), privileges, timeout = Infinity } = request;
  const options: Options = {
    ...outer.options,
    file: request.file,
    modules: (path) => request.modules?.get(path) ?? resourceAt(outer.options, path),
    log: request.log ?? outer.options.log,
    allow: privileges === undefined ? outer.options.allow : narrowed(outer.options.allow, privileges),
  };
  const callDepth = Math.min(run.limits.callDepth - run.callDepth - CALLS_PER_SCRIPT, request.callDepth ?? Infinity);
  if (callDepth <= 0) throw limitExceeded('The nesting of scripts', 'callDepth', run.limits);
  const limits = { ...run.limits, callDepth, timeout: Math.min(timeout, (run.deadline - Date.now()) / 1000) };
  const host = new RunHost(options, outer.formats, outer.warnings);
  const context = new RunContext(limits, host);
  const mule = muleOptions(options);
  const valueOf = (name: string): Value | undefined =>
    mule !== undefined && MULE_BINDINGS.includes(name)
      ? muleBinding(name, (given) => inputs.get(given), mule)
      : inputs.get(name);
  try {
    return during(context, () => {
      for (const value of inputs.values()) settle(value);
      const { unit, output } = compileProgram(request.script, options, host.formats, [
        ...inputs.keys(),
        ...(mule === undefined ? [] : MULE_BINDINGS),
      ]);
      host.phase = 'run';
      const readers = [...unit.inputs.keys()].map((name) => () => valueOf(name) ?? null);
      const value = settle(evaluateScript(unit, { inputs: readers, modules: new Map() }));
      const properties = new ObjectBuilder();
      for (const [name, given] of output?.given ?? []) properties.add(name, given);
      return { value, output: output && { mimeType: output.mimeType, properties: properties.build(true) } };
    });
  } catch (thrown) {
    if (thrown instanceof Failure) context.recover(thrown, 0);
    throw thrown;
  }
}
