import { explainStreaming } from '../analysis/streaming/explain.js';
import { DataWeaveError, type Diagnostic } from '../diagnostics/error.js';
import { Failure } from '../diagnostics/failure.js';
import { positionOf, type Position } from '../diagnostics/span.js';
import { evaluateScript } from '../evaluator/files.js';
import { customFormat } from '../formats/custom.js';
import { FormatRegistry } from '../formats/registry.js';
import { run } from '../values/context.js';
import type { Value } from '../values/value.js';
import { runEach } from './each.js';
import { guarded } from './guard.js';
import { RunHost } from './host.js';
import { bindInputs, boundNames } from './inputs.js';
import { MULE_BINDINGS } from './mule/bindings.js';
import { combined, type Options } from './options.js';
import { DataOutput, WrittenOutput, type Output } from './output.js';
import { compileProgram, type FormatChoice, type Program } from './program.js';
import { writerFor, writeTo, type Sink } from './writing.js';
import { withMisreading } from '../analysis/misreadings.js';

/** Whether a large input can pass through a script without being held in memory, and if not, why. */
export interface InputReport {
  readonly input: string;
  readonly streams: boolean;
  /** How many times the input may be read. */
  readonly passes: number;
  readonly reason?: string;
  readonly position?: Position;
}

/** A compiled script. Runs share no state. */
export interface Script {
  run(payload?: unknown, options?: Options): Output;
  /** Hands the output to `sink` in chunks, as it is written. */
  runTo(sink: Sink, payload?: unknown, options?: Options): Pick<Output, 'mimeType' | 'warnings'>;
  /** Runs once for each record of the payload, as `payload`, and ends each result with a line break. */
  runEach(sink: Sink, payload?: unknown, options?: Options): Pick<Output, 'warnings'>;
  explain(): InputReport[];
}

const BUILT_IN_REGISTRY = new FormatRegistry();

function registryOf({ formats }: Options): FormatRegistry {
  return formats === undefined ? BUILT_IN_REGISTRY : new FormatRegistry(formats.map(customFormat));
}

export class CompiledScript implements Script {
  private readonly program: Program;
  private readonly warnings: Diagnostic[] = [];

  /** With `inputNames`, any other free name is an error now, rather than when the script runs. */
  constructor(
    text: string,
    private readonly options: Options,
    inputNames?: readonly string[],
    private readonly formats = registryOf(options),
  ) {
    this.program = guarded(new RunHost(options, this.formats, this.warnings), () => {
      const program = compileProgram(text, options, this.formats, inputNames);
      const { script } = program.unit;
      if (script.body !== undefined) return program;
      const end = { ...script.span, start: script.span.end };
      throw new Failure('SyntaxError', 'This script has no body.', end).withHint(
        'End the header with `---`, then write an expression.',
      );
    });
  }

  run(payload?: unknown, options?: Options): Output {
    return this.evaluate(payload, options, (result, choice, host) => {
      if (choice === undefined || choice.format.id === 'java') return new DataOutput(result, choice, host);
      return new WrittenOutput(result, choice, this.program, host);
    });
  }

  runTo(sink: Sink, payload?: unknown, options?: Options): Pick<Output, 'mimeType' | 'warnings'> {
    return this.evaluate(
      payload,
      options,
      (result, choice = writerFor(this.formats, 'json', [], false), { warnings }) => {
        return { mimeType: writeTo(sink, result, choice, this.program.namespaces), warnings };
      },
    );
  }

  runEach(sink: Sink, payload?: unknown, options?: Options): Pick<Output, 'warnings'> {
    const host = this.newHost(options);
    const choice = guarded(host, () => this.outputChoice(host) ?? writerFor(this.formats, 'json', [], false));
    guarded(host, () => runEach(this.program, payload, host, choice, sink));
    return { warnings: host.warnings };
  }

  explain(): InputReport[] {
    return explainStreaming(this.program.unit).map(({ span, ...report }) => ({
      ...report,
      position: span && positionOf(span),
    }));
  }

  private newHost(added?: Options): RunHost {
    const options = combined(this.options, added);
    const host = new RunHost(options, added?.formats === undefined ? this.formats : registryOf(options), [
      ...this.warnings,
    ]);
    host.phase = 'run';
    if (options.strict === true && this.warnings.length > 0) throw new DataWeaveError(this.warnings[0]);
    return host;
  }

  private outputChoice({ options: { defaultOutput }, formats }: RunHost): FormatChoice | undefined {
    return (
      this.program.output ?? (defaultOutput === undefined ? undefined : writerFor(formats, defaultOutput, [], true))
    );
  }

  private evaluate<R>(
    payload: unknown,
    options: Options | undefined,
    deliver: (result: Value, choice: FormatChoice | undefined, host: RunHost) => R,
  ): R {
    const host = this.newHost(options);
    return guarded(host, () => {
      const { unit } = this.program;
      const choice = this.outputChoice(host);
      try {
        const result = evaluateScript(unit, { inputs: bindInputs(this.program, payload, host), modules: new Map() });
        run.site = unit.script.body?.span;
        return deliver(result, choice, host);
      } catch (thrown) {
        if (thrown instanceof Failure) run.recover(thrown, 0);
        throw withMisreading(thrown, unit.script);
      }
    });
  }
}

export function compile(text: string, options: Options = {}): Script {
  return new CompiledScript(text, options);
}

/** Compiles and runs. With `payload` undefined, that name is unbound. */
export function transform(text: string, payload?: unknown, options: Options = {}): Output {
  return new CompiledScript(text, options, boundNames(payload, options)).run(payload);
}

/** The errors and warnings of a script or a module. It runs nothing. */
export function validate(text: string, options: Options = {}): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const host = new RunHost({ ...options, strict: false, warn: undefined }, registryOf(options), warnings);
  const names = [...(options.inputNames ?? MULE_BINDINGS), ...boundNames(undefined, options)];
  try {
    guarded(host, () => compileProgram(text, options, host.formats, names));
  } catch (thrown) {
    if (!(thrown instanceof DataWeaveError)) throw thrown;
    warnings.push(thrown);
  }
  return options.strict === true
    ? warnings.map((found) => (found.severity === 'error' ? found : { ...found, severity: 'error' }))
    : warnings;
}

/** The MIME type that a file name's extension stands for, if any. */
export function mimeTypeOfFile(name: string): string | undefined {
  return BUILT_IN_REGISTRY.mimeTypeOfFile(name);
}
