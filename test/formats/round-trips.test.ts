import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN_FORMATS } from '../../src/formats/built-in.js';
import { compile, source } from '../../src/index.js';
import muleProperties from './mule-properties.json';

const TRICKY = [...'"\'\\,;:=#&<>$-[]{}% \t\n\raé€😀', 'null', 'true', '007', '1e3', ']]>', '\r\n', '_x0041_'];
const text = fc.oneof(fc.string({ unit: fc.constantFrom(...TRICKY) }), fc.string({ unit: 'grapheme' }));
const filled = text.map((inner) => `a${inner}z`);
const name = fc.stringMatching(/^k[a-z0-9]{0,4}$/);
const number = fc.oneof(
  fc.integer(),
  fc.integer().map((count) => count / 1000),
);
const objectOf = <T>(keys: fc.Arbitrary<string>, values: fc.Arbitrary<T>) =>
  fc.dictionary(keys, values, { minKeys: 1, maxKeys: 4, noNullPrototype: true });
const tableOf = <T>(cell: fc.Arbitrary<T>) =>
  fc.array(fc.record({ a: cell, 'b, "c"': cell }, { noNullPrototype: true }), { minLength: 1 });

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null)),
    fc.array(tie('data')),
    objectOf(text, tie('data')),
  ),
}));
// XML reads every line break as a line feed.
const xmlText = filled.filter((inner) => !inner.includes('\r'));
const { element } = fc.letrec((tie) => ({
  element: fc.oneof({ maxDepth: 3 }, xmlText, objectOf(name, tie('element'))),
}));

/** A format, the data that it can hold, and properties for both its reader and its writer. */
const FORMATS: [string, fc.Arbitrary<unknown>, Record<string, string>?][] = [
  ['json', data],
  ['ndjson', fc.array(data)],
  ['yaml', data],
  ['dw', data],
  ['xml', fc.record({ root: element }, { noNullPrototype: true })],
  ['csv', tableOf(filled)],
  ['csv', tableOf(text.map((cell) => cell || 'x')), { escape: '"', separator: ';' }],
  ['excel', objectOf(name, tableOf(fc.oneof(filled, number, fc.boolean())))],
  ['urlencoded', objectOf(filled, text)],
  ['properties', objectOf(filled, text)],
  ['text', filled],
  ['binary', fc.uint8Array()],
];

function* inChunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

test.each(FORMATS)('%s reads back what it wrote, in chunks of any size (%#)', (format, values, properties = {}) => {
  const settings = Object.entries(properties).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const [write, read] = [compile(`output ${format} ${settings} --- payload`), compile('payload')];
  const holds = (value: unknown) => {
    const { bytes } = write.run(value);
    for (const [size, window] of [
      [1, 0],
      [2, undefined],
      [7, 16],
      [Infinity, undefined],
    ]) {
      const output = read.run(
        source(() => inChunks(bytes, size), format, properties),
        { window },
      );
      expect(output.value).toEqual(value);
      expect(output.warnings).toEqual([]);
    }
  };
  fc.assert(fc.property(values, holds), { seed: 1, numRuns: 150 });
});

test('multipart reads back what it wrote, in chunks of any size', () => {
  const write = compile('output multipart --- { parts: payload mapObject { ($$): { content: $ } } }');
  const read = compile('payload.parts mapObject { ($$): $.content as String }');
  const holds = (fields: object) => {
    const { bytes, mimeType } = write.run(fields);
    for (const size of [1, 2, 7]) expect(read.run(source(() => inChunks(bytes, size), mimeType)).value).toEqual(fields);
  };
  fc.assert(fc.property(objectOf(name, text), holds), { seed: 1, numRuns: 100 });
});

test.each(Object.entries(muleProperties))("%s has all of Mule's properties", (mimeType, sides) => {
  const format = BUILT_IN_FORMATS.find(({ mimeTypes }) => mimeTypes.includes(mimeType));
  for (const [side, names] of Object.entries(sides)) {
    expect(Object.keys(format[side].properties)).toEqual(expect.arrayContaining(names.match(/\S+/g) ?? []));
  }
});
