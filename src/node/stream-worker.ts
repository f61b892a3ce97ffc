/** The thread in which `transformStream` runs its script. */
import { workerData } from 'node:worker_threads';
import { Failure } from '../diagnostics/failure.js';
import { boundNames } from '../engine/inputs.js';
import { CompiledScript } from '../engine/script.js';
import { customFormat } from '../formats/custom.js';
import { javaFormat } from '../formats/java/format.js';
import { FormatRegistry } from '../formats/registry.js';
import { DataWeaveError, source, type Source } from '../index.js';
import { connect } from './blocking-calls.js';
import { recordsReader } from './records.js';
import { received } from './remote-values.js';
import { repeatable } from './repeatable.js';
import type { StreamJob, StreamOptions, StreamService } from './transform-stream.js';

const RECORDS = 'application/x-dataweave-records';

const job = workerData as StreamJob;
const ask = connect<StreamService>(job.line);

function callBack(id: number, args: unknown[]): unknown {
  const answer = ask('call', id, args);
  if ('thrown' in answer) throw new Failure('ExecutionException', answer.thrown);
  return answer.value;
}

function streamed({ mimeType, readerProperties, repeatable: strategy }: StreamOptions): Source {
  const asBytes = mimeType !== undefined || ask('givesBytes');
  return source(
    repeatable({ read: () => ask('read', asBytes) }, strategy),
    mimeType ?? (asBytes ? 'application/json' : RECORDS),
    readerProperties,
  );
}

const { options, payload: given } = received(job.data, callBack) as { options: StreamOptions; payload: unknown };
try {
  const payload = job.isStream ? streamed(options) : given;
  const records = { ...javaFormat, id: 'records', mimeTypes: [RECORDS], reader: recordsReader };
  const formats = new FormatRegistry([...(options.formats ?? []).map(customFormat), records]);
  new CompiledScript(job.script, options, boundNames(payload, options), formats).runTo(
    (chunk) => ask('write', chunk),
    payload,
  );
  ask('end', undefined);
} catch (thrown) {
  if (!(thrown instanceof DataWeaveError)) throw thrown;
  // A clone of an `Error` loses its own fields.
  ask('end', Object.assign({}, thrown, { message: thrown.message }));
}
