/** What the page asks of the engine. It runs in a worker, so everything that goes in or out is plain data. */
import { nestedInputs } from '../engine/inputs.js';
import { DataWeaveError, format, migrate, source, transform, type Diagnostic, type Output } from '../index.js';
import { catalog } from '../library/catalog.js';
import { SCRIPT_NAME, type Sheet, type Workspace } from './workspace.js';

export interface Result {
  readonly diagnostics: readonly Diagnostic[];
  readonly logs: readonly string[];
  readonly milliseconds: number;
  readonly output?: {
    /** With the output's MIME type. */
    readonly blob: Blob;
    /** Its start, or nothing if it is binary. */
    readonly text: string | undefined;
    readonly isCut: boolean;
    /** A header, and then the first rows. */
    readonly table: readonly (readonly string[])[] | undefined;
  };
}

const MAX_TEXT_BYTES = 300_000;
const MAX_TABLE_BYTES = 5_000_000;
const MAX_ROWS = 500;
const MAX_COLUMNS = 50;
const MAX_LOGS = 500;

const KEYS = `
  import take from dw::core::Arrays
  fun keys(value) = value match {
    case is Array -> take(value, 20) flatMap keys($)
    case is Object -> take(entriesOf(value), 50) flatMap [$.key as String ~ keys($.value)]
    else -> []
  }
  ---
  keys(payload) distinctBy $ take 500`;

async function sourceOf({ name, text, file, format = 'application/json', properties = '' }: Sheet): Promise<unknown> {
  const content = file === undefined ? text : new Uint8Array(await file.arrayBuffer());
  // Reader properties are parameters of the MIME type, and so is the charset.
  const parameters = properties.match(/[^\s=,;]+\s*=\s*(?:"(?:\\.|[^"\\])*"|\S+)/g) ?? [];
  return { ...source(content, [format, ...parameters].join('; ')), name };
}

/** A result, or the script's error as plain data: a clone of an `Error` loses its own fields. */
function attempt<R>(work: () => R): { value: R; error?: undefined } | { value?: undefined; error: Diagnostic } {
  try {
    return { value: work() };
  } catch (thrown) {
    if (!(thrown instanceof DataWeaveError)) throw thrown;
    return { error: Object.assign({}, thrown, { message: thrown.message }) };
  }
}

/** An array of objects, or the first one that is found under single keys, as in a workbook. */
function tableOf(data: unknown): string[][] | undefined {
  if (typeof data !== 'object' || data === null) return undefined;
  if (!Array.isArray(data)) return Object.keys(data).length === 1 ? tableOf(Object.values(data)[0]) : undefined;
  const records = data.slice(0, MAX_ROWS) as (Record<string, unknown> | null)[];
  if (records.length === 0 || records.some((row) => typeof row !== 'object' || row === null || Array.isArray(row)))
    return undefined;
  const rows = records.map((row) => new Map(Object.entries(row ?? {})));
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))].slice(0, MAX_COLUMNS);
  const exact = (_: string, part: unknown): unknown => (typeof part === 'bigint' ? String(part) : part);
  const cell = (value: unknown): string =>
    typeof value === 'string' || typeof value === 'bigint' ? String(value) : JSON.stringify(value, exact);
  return [columns, ...rows.map((row) => columns.map((name) => cell(row.get(name) ?? '').slice(0, 300)))];
}

function shown(output: Output): Result['output'] {
  const { bytes, mimeType } = output;
  const isCut = bytes.length > MAX_TEXT_BYTES;
  const text = isCut ? new TextDecoder().decode(bytes.subarray(0, MAX_TEXT_BYTES)) : attempt(() => output.text).value;
  return {
    blob: new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType }),
    text: text?.includes('\0') === false ? text : undefined,
    isCut,
    table: bytes.length > MAX_TABLE_BYTES ? undefined : tableOf(attempt(() => output.value).value),
  };
}

export const SERVICE = {
  async run({ scripts: [script, ...modules], inputs }: Workspace): Promise<Result> {
    const sources = await Promise.all(inputs.map(async (input) => [input.name, await sourceOf(input)] as const));
    const logs: string[] = [];
    const diagnostics: Diagnostic[] = [];
    const start = performance.now();
    const { value: output, error } = attempt(() =>
      transform(script.text, undefined, {
        file: SCRIPT_NAME,
        inputs: nestedInputs(sources),
        modules: Object.fromEntries(modules.map(({ name, text }) => [name, text])),
        mule: true,
        defaultOutput: 'application/json',
        log: (line) => logs.length < MAX_LOGS && logs.push(line.slice(0, 2000)),
        warn: (warning) => diagnostics.push(warning),
      }),
    );
    // Copied before the table is made, since reading the output back may warn too.
    const found = error === undefined ? [...diagnostics] : [error, ...diagnostics];
    return { diagnostics: found, logs, milliseconds: performance.now() - start, output: output && shown(output) };
  },

  /** The keys near the start of each input. */
  async keys(inputs: readonly Sheet[]): Promise<string[]> {
    const sources = await Promise.all(inputs.map(sourceOf));
    return [
      ...new Set(sources.flatMap((input) => attempt(() => transform(KEYS, input).value as string[]).value ?? [])),
    ];
  },

  /** A 1.0 script is migrated. Gives nothing for a syntax error, which the run has shown already. */
  format: (text: string): string | undefined => attempt(() => format(migrate(text).text)).value,

  catalog,
};
