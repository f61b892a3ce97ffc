import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { Failure } from '../diagnostics/failure.js';
import { DataWeaveError, type Diagnostic, type Options, type Source } from '../index.js';
import { serve, type Line } from './blocking-calls.js';
import { Feed, isAsyncIterable } from './feed.js';
import { Exported } from './remote-values.js';
import type { RepeatableStrategy } from './repeatable.js';

export interface StreamOptions extends Options {
  /** The format of a stream of bytes or text. Without it, bytes are JSON, and anything else is records. */
  readonly mimeType?: string;
  readonly readerProperties?: Source['properties'];
  /** How the stream is kept for a script that reads it again. */
  readonly repeatable?: RepeatableStrategy;
  readonly signal?: AbortSignal;
}

/** What the worker asks of the thread that started it. */
export interface StreamService {
  givesBytes(): Promise<boolean>;
  read(asBytes: boolean): Promise<Uint8Array | undefined>;
  write(chunk: Uint8Array): Promise<void>;
  call(id: number, args: unknown[]): Promise<{ value: unknown } | { thrown: string }>;
  end(error: Diagnostic | undefined): void;
}

export interface StreamJob {
  readonly script: string;
  readonly isStream: boolean;
  /** With its functions and sources exported. */
  readonly data: unknown;
  readonly line: Line;
}

/**
 * Runs a script on a Node stream, a web stream, an async iterable or any other payload, and gives the output as a stream.
 * Evaluation is synchronous, so it runs in a worker, which waits whenever the input is late or the output is not read.
 */
export function transformStream(script: string, input: unknown, { signal, ...options }: StreamOptions = {}): Readable {
  const feed = isAsyncIterable(input) ? new Feed(input) : undefined;
  const exported = new Exported();
  let worker: Worker | undefined;
  let resume: (() => void) | undefined;
  let ended = false;
  const fail = (thrown: unknown): void =>
    void output.destroy(thrown instanceof Error ? thrown : new Error(String(thrown)));

  const service: StreamService = {
    givesBytes: async () => (await feed?.givesBytes()) ?? false,
    read: async (asBytes) => (asBytes ? feed?.nextBytes() : feed?.nextRecords()),
    write: (chunk) => new Promise((resolve) => (output.push(chunk) ? resolve() : (resume = resolve))),
    async call(id, args) {
      try {
        return { value: await exported.call(id, args) };
      } catch (thrown) {
        return { thrown: thrown instanceof Error || thrown instanceof Failure ? thrown.message : String(thrown) };
      }
    },
    end(error) {
      ended = true;
      if (error === undefined) output.push(null);
      else fail(new DataWeaveError(error));
    },
  };

  const start = (): Worker => {
    const line = serve(service, fail);
    const data = exported.send({ options, payload: feed === undefined ? input : undefined });
    const workerData: StreamJob = { script, isStream: feed !== undefined, data, line };
    return new Worker(new URL('stream-worker.cjs', import.meta.url), {
      workerData,
      transferList: [line.port],
      execArgv: [],
    })
      .on('error', fail)
      .on('exit', () => ended || fail(new Error('The script stopped before its end.')));
  };

  const output: Readable = new Readable({
    signal,
    read() {
      worker ??= start();
      resume?.();
    },
    destroy(error, done) {
      ended = true;
      feed?.close();
      void worker?.terminate();
      done(error);
    },
  });
  return output;
}
