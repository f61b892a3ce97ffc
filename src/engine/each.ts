import type { Instance } from '../evaluator/code.js';
import { evaluateScript } from '../evaluator/files.js';
import { DwArray, List } from '../values/array.js';
import type { AnyObject } from '../values/lazy-object.js';
import { inItem } from '../values/preview.js';
import { run } from '../values/context.js';
import { settle } from '../values/settle.js';
import type { Cursor } from '../values/stream.js';
import { selectedBy } from '../values/tagged.js';
import { kindOf, untagged, type Value } from '../values/value.js';
import { isSource } from '../formats/source.js';
import type { RunHost } from './host.js';
import { bindInputs, givenInput, readData } from './inputs.js';
import type { FormatChoice, Program } from './program.js';
import { writeTo, type Sink } from './writing.js';
import { OutputBuffer } from '../bytes/output-buffer.js';
import { unshared } from '../bytes/slab.js';

const LINE_FEED = 0x0a;
const FLUSH_MILLISECONDS = 50;

/** Runs a script once per record. The results make one file: JSON takes a line each, and CSV has its header once. */
export function runEach(program: Program, payload: unknown, host: RunHost, choice: FormatChoice, sink: Sink): void {
  const data = givenInput('payload', payload, host.options) ?? null;
  const directive = program.inputs.get('payload');
  const isXml = isSource(data) && (directive?.format ?? host.formats.find(data.mimeType)).id === 'xml';
  const records = recordsOf(readData('payload', data, directive, host), isXml);
  const inputs = bindInputs(program, data, host, true);
  const slot = program.unit.inputs.get('payload')?.index;
  const modules: Instance['modules'] = new Map();
  const out = new OutputBuffer({ emit: (chunk) => sink(unshared(chunk)), toText: true });
  let flushed = Date.now();
  const first =
    choice.given.some(([name]) => name === 'indent') || choice.format.id !== 'json'
      ? choice
      : changed(choice, { indent: false });
  const later = choice.format.id === 'csv' ? changed(first, { header: false }) : first;
  let written = false;
  for (let index = 0, next = records.next(); next !== undefined; index++, next = records.next()) {
    const record = settle(next);
    let last = LINE_FEED;
    const emit: Sink = (chunk) => {
      out.raw(chunk);
      last = chunk.at(-1) ?? last;
      written = true;
    };
    if (slot !== undefined) inputs[slot] = () => record;
    try {
      const result = evaluateScript(program.unit, { inputs, modules });
      run.site = program.unit.script.body?.span;
      writeTo(emit, result, (written as boolean) ? later : first, program.namespaces);
    } catch (thrown) {
      out.flush();
      throw inItem(thrown, record, index);
    }
    if (last !== LINE_FEED) out.byte(LINE_FEED);
    // Small results travel together, but a slow input must not hold them back.
    if (index > 0 && Date.now() - flushed < FLUSH_MILLISECONDS) continue;
    out.flush();
    flushed = Date.now();
  }
  out.close();
}

function changed(choice: FormatChoice, properties: FormatChoice['properties']): FormatChoice {
  return { ...choice, properties: { ...choice.properties, ...properties } };
}

/** The items of an array, or the children of an XML root. Anything else is one record. */
function recordsOf(input: Value, isXml: boolean): Cursor<Value> {
  const value = untagged(input);
  if (value instanceof DwArray) return value.open();
  const root = isXml ? untagged((value as AnyObject).open().next()?.value ?? null) : null;
  if (kindOf(root) !== 'Object') return new List(isXml ? [] : [input]).open();
  const children = (root as AnyObject).open();
  return {
    next() {
      const child = children.next();
      return child && selectedBy(child.value, child.key);
    },
  };
}
