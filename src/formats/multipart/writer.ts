import { parseMimeType } from '../../bytes/mime-type.js';
import { encodeUtf8 } from '../../bytes/unicode.js';
import { setting, toObject, toText } from '../../coercion/scalars.js';
import { Failure } from '../../diagnostics/failure.js';
import { DwArray } from '../../values/array.js';
import { Binary } from '../../values/binary.js';
import { run } from '../../values/context.js';
import { objectOf } from '../../values/object-builder.js';
import { DwObject, EMPTY_OBJECT } from '../../values/object.js';
import { metadataOf } from '../../values/tagged.js';
import { plain, untagged, type Value } from '../../values/value.js';
import type { PropertyTable, Writer } from '../format.js';
import { BUFFER_SIZE, DEFERRED } from '../properties.js';
import { indexOfBytes } from './search.js';

const PROPERTIES = {
  boundary: { type: 'String', doc: 'The boundary between parts. If unset, a random one.' },
  bufferSize: BUFFER_SIZE,
  deferred: DEFERRED,
} as const satisfies PropertyTable;

export const multipartWriter: Writer<typeof PROPERTIES> = {
  properties: PROPERTIES,
  write(value, { emit, mimeType }, properties) {
    const { subtype, parameters } = parseMimeType(mimeType);
    const boundary = oneLine(properties.boundary ?? parameters.get('boundary') ?? randomBoundary());
    const root = toObject(value).force();
    const parts = partsOf(root);
    const preamble = setting(root, 'preamble');
    if (preamble !== undefined)
      emit(withoutBoundary(encodeUtf8(/[\r\n]$/.test(preamble) ? preamble : `${preamble}\r\n`), boundary));
    for (const [name, given] of parts) {
      const part = toObject(given).force();
      const headers = toObject(plain(part.get('headers') ?? null) ?? EMPTY_OBJECT).force();
      const lines = headerLines(headers, subtype === 'form-data' ? name : undefined);
      const content = withoutBoundary(
        contentBytes(part.get('content') ?? null, headerNamed(headers, 'content-type')),
        boundary,
      );
      emit(encodeUtf8([`--${boundary}`, ...lines, '', ''].join('\r\n')));
      emit(content);
      emit(encodeUtf8('\r\n'));
    }
    emit(encodeUtf8(`--${boundary}--\r\n`));
    return parameters.has('boundary') ? undefined : `${mimeType}; boundary=${quoted(boundary)}`;
  },
};

function randomBoundary(): string {
  const digits = (count: number): string => String(Math.floor(run.host.random() * 10 ** count));
  return `----=_Part_${digits(4)}_${digits(10)}.${digits(13)}`;
}

function partsOf(root: DwObject): (readonly [name: string | undefined, part: Value])[] {
  const parts = plain(root.get('parts') ?? null);
  if (parts instanceof DwArray && parts.force().size > 0) return parts.toArray().map((part) => [undefined, part]);
  if (parts instanceof DwObject && parts.size > 0)
    return Array.from({ length: parts.size }, (_, at) => [parts.nameAt(at), parts.valueAt(at)]);
  const failure = new Failure(
    'WriterExecutionException',
    'Multipart Object does not have `parts` field defined, or it is empty.',
  );
  throw failure.withHint('Write `{ parts: { name: { headers: { … }, content: … } } }`.');
}

function headerNamed(headers: DwObject, lowerCaseName: string): string | undefined {
  const index = headers.shape.names.findIndex((name) => name.toLowerCase() === lowerCaseName);
  return index === -1 ? undefined : headerValue(headers.valueAt(index));
}

function headerLines(headers: DwObject, fieldName: string | undefined): string[] {
  const lines = Array.from(
    { length: headers.size },
    (_, at) => `${headers.nameAt(at)}: ${headerValue(headers.valueAt(at))}`,
  );
  if (fieldName !== undefined && headerNamed(headers, 'content-disposition') === undefined) {
    lines.push(`Content-Disposition: form-data; name=${quoted(fieldName)}`);
  }
  const isType = (line: string): boolean => /^content-type:/i.test(line);
  return [...lines.filter(isType), ...lines.filter((line) => !isType(line))].map(oneLine);
}

function headerValue(held: Value): string {
  const value = plain(held);
  if (!(value instanceof DwObject)) return toText(held);
  let text = 'form-data';
  for (let index = 0; index < value.size; index++) {
    if (value.nameAt(index) !== 'subtype') text += `; ${value.nameAt(index)}=${quoted(toText(value.valueAt(index)))}`;
  }
  return text;
}

function quoted(text: string): string {
  return `"${text.replace(/"|\\(?=["\\]|$)/g, '\\$&')}"`;
}

function oneLine(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  throw new Failure(
    'WriterExecutionException',
    `A multipart header cannot hold a line break: ${JSON.stringify(text.slice(0, 80))}.`,
  );
}

function contentBytes(content: Value, contentType: string | undefined): Uint8Array {
  const value = untagged(content);
  if (value instanceof Binary) return value.bytes;
  const { type, subtype } = parseMimeType(contentType ?? '');
  // A part that was read and not touched is copied as it came. Only a whole input has a `contentLength`.
  const origin = metadataOf(content);
  const raw = origin?.get('contentLength') === undefined ? origin?.get('raw') : undefined;
  if (raw instanceof Binary && (contentType === undefined || setting(origin, 'mimeType') === `${type}/${subtype}`))
    return raw.bytes;
  const isKnown = contentType !== undefined && run.host.describeFormats(contentType).length > 0;
  const properties = /(^|\+)xml$/.test(subtype) ? objectOf({ writeDeclaration: false }) : undefined;
  return isKnown ? run.host.writeBytes(content, contentType, properties) : run.host.writeBytes(content, 'binary');
}

function withoutBoundary(content: Uint8Array, boundary: string): Uint8Array {
  const delimiter = encodeUtf8(`--${boundary}`);
  for (let at = indexOfBytes(content, delimiter); at !== -1; at = indexOfBytes(content, delimiter, at + 1)) {
    if (at > 0 && content[at - 1] !== 0x0a && content[at - 1] !== 0x0d) continue;
    const failure = new Failure(
      'WriterExecutionException',
      `A part holds the boundary "${boundary}", which would end it early.`,
    );
    throw failure.withHint('Choose another `boundary`, or leave it unset for a random one.');
  }
  return content;
}
