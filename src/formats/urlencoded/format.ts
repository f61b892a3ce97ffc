import { decode, encode } from '../../bytes/charset.js';
import { fromHex, toHex } from '../../bytes/hex.js';
import { OutputBuffer } from '../../bytes/output-buffer.js';
import { toObject, toText } from '../../coercion/scalars.js';
import { Failure } from '../../diagnostics/failure.js';
import { positionOf, type Span } from '../../diagnostics/span.js';
import { DwArray } from '../../values/array.js';
import { run } from '../../values/context.js';
import { ObjectBuilder } from '../../values/object-builder.js';
import { untagged } from '../../values/value.js';
import type { Format, PropertyTable, Reader, Writer } from '../format.js';
import { BUFFER_SIZE, DEFERRED, ENCODING } from '../properties.js';
import { wholeText } from '../whole-text.js';

const reader: Reader = {
  properties: {},
  read(input) {
    const source = wholeText(input);
    const builder = new ObjectBuilder();
    const pairs = source.text.split('&');
    while (pairs.at(-1) === '') pairs.pop();
    let start = 0;
    const part = (from: number, to: number): string =>
      unescaped({ source, start: start + from, end: start + to }, input.charset);
    for (const pair of pairs) {
      const equals = pair.indexOf('=');
      if (equals === -1) builder.add(part(0, pair.length), null);
      else builder.add(part(0, equals), part(equals + 1, pair.length));
      start += pair.length + 1;
    }
    return builder.build(true);
  },
};

function unescaped({ source, start, end }: Span, charset = 'UTF-8'): string {
  const text = source.text.slice(start, end).replaceAll('+', ' ');
  const placeAt = (index: number): Span => ({ source, start: start + index, end: start + index + 1 });
  const stray = text.search(/%(?![\da-f]{2})/i);
  if (stray !== -1) {
    const failure = new Failure('ReadExecutionException', 'Expected two hex digits after "%"', placeAt(stray));
    throw failure.withHint('A percent sign is written %25.');
  }
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes: string, index: number) => {
    const decoded = decode(fromHex(escapes.replaceAll('%', '')), charset);
    if (decoded.includes('\ufffd')) {
      const message = `These escapes are not valid ${charset}: give the input its real charset, such as charset=ISO-8859-1.`;
      run.warn(message, positionOf(placeAt(index)));
    }
    return decoded;
  });
}

const WRITER_PROPERTIES = {
  encoding: ENCODING,
  bufferSize: BUFFER_SIZE,
  deferred: DEFERRED,
} as const satisfies PropertyTable;

const writer: Writer<typeof WRITER_PROPERTIES> = {
  properties: WRITER_PROPERTIES,
  write(value, output, { encoding }) {
    const out = new OutputBuffer(output);
    const fields = toObject(value).open();
    let separator = '';
    for (let field = fields.next(); field !== undefined; field = fields.next()) {
      const given = untagged(field.value);
      for (const item of given instanceof DwArray ? given.toArray() : [field.value]) {
        out.text(separator + escaped(field.key.name, encoding));
        if (untagged(item) !== null) out.text(`=${escaped(toText(item), encoding)}`);
        separator = '&';
      }
    }
    out.close();
    return undefined;
  },
};

function escaped(text: string, charset: string | undefined): string {
  return text
    .replace(/[^\w*. -]+/g, (unsafe) => toHex(encode(unsafe, charset)).replace(/../g, '%$&'))
    .replaceAll(' ', '+');
}

export const urlencodedFormat: Format = {
  id: 'urlencoded',
  mimeTypes: ['application/x-www-form-urlencoded'],
  extensions: ['.urlencoded'],
  binary: false,
  reader,
  writer,
};
