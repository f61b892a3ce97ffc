import { fromBase64 } from '../../bytes/base64.js';
import { decode, encode } from '../../bytes/charset.js';
import { LineCounter } from '../../bytes/line-counter.js';
import { parseMimeType } from '../../bytes/mime-type.js';
import { Failure } from '../../diagnostics/failure.js';
import type { Position } from '../../diagnostics/span.js';
import { Binary, readAll } from '../../values/binary.js';
import { run } from '../../values/context.js';
import { lazyObject } from '../../values/lazy-object.js';
import { ObjectBuilder, objectOf } from '../../values/object-builder.js';
import { withMetadata } from '../../values/tagged.js';
import type { Value } from '../../values/value.js';
import type { PropertyTable, Reader } from '../format.js';
import { indexOfBytes } from './search.js';

const PROPERTIES = {
  boundary: {
    type: 'String',
    doc: 'The boundary between parts. If unset, the first line that starts with `--` gives it.',
  },
  defaultContentType: {
    type: 'String',
    default: 'application/octet-stream',
    doc: 'The format of a part that names none.',
  },
} as const satisfies PropertyTable;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export const multipartReader: Reader<typeof PROPERTIES> = {
  properties: PROPERTIES,
  read(input, { boundary = input.parameters.get('boundary'), defaultContentType }) {
    const bytes = readAll(input.bytes.open());
    const positionAt = (index: number): Position => {
      const { line, column } = new LineCounter().advance(bytes, 0, index);
      return { file: input.name, line, column };
    };
    const first =
      (boundary === undefined ? undefined : firstDelimiter(bytes, boundary)) ?? firstDelimiter(bytes, undefined);
    if (first === undefined)
      throw new Failure('ReadExecutionException', 'The multipart input has no boundary line.', positionAt(0));
    const { bodies, closed } = split(bytes, first.start, first.delimiter);
    if (!closed)
      run.warn(
        'The multipart input has no closing boundary: its last part may have been cut off.',
        positionAt(bytes.length),
      );
    const parts = new ObjectBuilder();
    for (const body of bodies) parts.add(...readPart(body, `part${parts.size}`, defaultContentType));
    const preamble = decode(bytes.subarray(0, first.start)).replace(/\r\n/g, '\n');
    return objectOf({ preamble: preamble.trim() === '' ? undefined : preamble, parts: parts.build() });
  },
};

function lineEnd(bytes: Uint8Array, from: number): number {
  const end = bytes.indexOf(LINE_FEED, from);
  return end === -1 ? bytes.length : end;
}

function firstDelimiter(
  bytes: Uint8Array,
  boundary: string | undefined,
): { start: number; delimiter: string } | undefined {
  for (let start = 0; start < bytes.length; start = lineEnd(bytes, start) + 1) {
    if (bytes[start] !== 0x2d) continue;
    const line = decode(bytes.subarray(start, lineEnd(bytes, start))).trimEnd();
    if (boundary !== undefined && (line === `--${boundary}` || line === `--${boundary}--`))
      return { start, delimiter: `--${boundary}` };
    if (boundary === undefined && /^--./.test(line)) {
      const standsAlone = indexOfBytes(bytes, encode(line), start + 1) === -1;
      return { start, delimiter: standsAlone ? line.replace(/(?<=...)--$/, '') : line };
    }
  }
  return undefined;
}

function split(bytes: Uint8Array, first: number, delimiter: string): { bodies: Uint8Array[]; closed: boolean } {
  const marker = encode(`\n${delimiter}`);
  const restOfLine = (at: number): string => decode(bytes.subarray(at + marker.length, lineEnd(bytes, at + 1))).trim();
  const bodies: Uint8Array[] = [];
  for (let at = first - 1; !restOfLine(at).startsWith('--');) {
    const start = lineEnd(bytes, at + 1) + 1;
    at = start - 2;
    do at = indexOfBytes(bytes, marker, at + 1);
    while (at !== -1 && !/^(--|$)/.test(restOfLine(at)));
    if (at === -1) return { bodies: start < bytes.length ? [...bodies, bytes.subarray(start)] : bodies, closed: false };
    bodies.push(bytes.subarray(start, Math.max(start, bytes[at - 1] === CARRIAGE_RETURN ? at - 1 : at)));
  }
  return { bodies, closed: true };
}

function readPart(body: Uint8Array, fallbackName: string, defaultType: string): [name: string, part: Value] {
  const lines: string[] = [];
  let at = 0;
  while (at < body.length) {
    const line = decode(body.subarray(at, lineEnd(body, at))).replace(/\r$/, '');
    at = lineEnd(body, at) + 1;
    if (line === '') break;
    if (/^[ \t]/.test(line) && lines.length > 0) lines[lines.length - 1] += line;
    else lines.push(line);
  }
  const headers = new ObjectBuilder();
  const byName = new Map<string, string>();
  for (const line of lines) {
    const colon = line.includes(':') ? line.indexOf(':') : line.length;
    const [name, value] = [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    byName.set(name.toLowerCase(), value);
    headers.add(name, name === 'Content-Disposition' ? dispositionOf(value) : value);
  }
  const name = parseMimeType(byName.get('content-disposition') ?? '').parameters.get('name') ?? fallbackName;
  const raw = new Binary(transferDecoded(body.subarray(at), byName.get('content-transfer-encoding')));
  return [
    name,
    objectOf({
      headers: headers.build(true),
      content: contentOf(name, raw, byName.get('content-type') ?? defaultType),
    }),
  ];
}

function dispositionOf(header: string): Value {
  const { type, parameters } = parseMimeType(header);
  const builder = new ObjectBuilder();
  for (const [name, value] of parameters) builder.add(name, value);
  return builder.add('subtype', type).build(true);
}

function transferDecoded(bytes: Uint8Array, encoding = ''): Uint8Array {
  if (/^base64$/i.test(encoding)) return fromBase64(decode(bytes));
  if (!/^quoted-printable$/i.test(encoding)) return bytes;
  const text = decode(bytes, 'ISO-8859-1').replace(/=\r?\n/g, '');
  return encode(
    text.replace(/=([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'ISO-8859-1',
  );
}

function contentOf(name: string, raw: Binary, mediaType: string): Value {
  const { type, subtype, parameters } = parseMimeType(mediaType);
  const origin = objectOf({ raw, encoding: parameters.get('charset'), mediaType, mimeType: `${type}/${subtype}` });
  try {
    // A script in a part is data that came from outside: it is not run.
    return withMetadata(subtype === 'dw' ? raw : run.host.readInput(name, raw, mediaType, true), origin);
  } catch (thrown) {
    if (!(thrown instanceof Failure) || thrown.phase !== 'input') throw thrown;
    // A part that cannot be read fails only the script that looks into it.
    const unreadable = lazyObject(() => {
      throw thrown;
    });
    return withMetadata(unreadable, origin);
  }
}
