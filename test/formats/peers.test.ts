/** Our readers and writers against other implementations of the same standards. */
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { compile, DataWeaveError, source, transform } from '../../src/index.js';
import { errorOf } from '../support/errors.js';

describe('XML against saxes', () => {
  const oneOf = (...choices: string[]) => fc.constantFrom(...choices);
  const pieces = (...choices: string[]) => fc.string({ unit: oneOf(...choices), maxLength: 4 });
  const CHARACTERS = ['a', 'é', '😀', ' ', '\n', '\r\n', '\t', '>', '&lt;', '&amp;', '&#10;', '&#x1F600;', '&apos;'];
  const attributes = fc.dictionary(oneOf('x', 'y', 'p:x'), pieces(...CHARACTERS)).map((all) =>
    Object.entries(all)
      .map(([name, value]) => ` ${name}="${value}"`)
      .join(''),
  );
  const leaf = pieces(...CHARACTERS, '<!-- c -->', '<?pi d?>').map((inner) => `(${inner})`);
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        oneOf('a', 'b.c', 'p:a', 'é'),
        attributes,
        fc.oneof(
          { maxDepth: 3 },
          leaf,
          fc.array(tie('element'), { minLength: 1, maxLength: 3 }).map((all) => all.join('\n')),
        ),
      )
      .map(([name, given, content]) => `<${name}${given}>${content}</${name}>`),
  }));
  const document = element.map((inner) => `<?xml version="1.0"?><r xmlns:p="urn:p">${inner}</r>`);

  function eventsOf(xml: string): unknown[] {
    const events: unknown[] = [];
    let text = '';
    const parser = new SaxesParser({ xmlns: true });
    parser.on('text', (piece) => (text += piece));
    parser.on('opentag', ({ uri, local, attributes }) => {
      const own = Object.values(attributes).filter(({ prefix }) => prefix !== 'xmlns');
      events.push([uri, local, own.map(({ local, value }) => [local, value])]);
      text = '';
    });
    parser.on('closetag', () => {
      if (text.trim() !== '') events.push(text);
      text = '';
    });
    parser.write(xml).close();
    return events;
  }

  const ours = compile(`
    fun events(node) = if (node is Object)
      flatten(node pluck (child, key) -> [[key.#.uri default "", key as String, key.@ default {} pluck [$$ as String, $]]] ++ events(child))
      else [node]
    ---
    events(payload)`);

  test('the reader sees the same names, attributes and text', () => {
    const holds = (xml: string) => void expect(ours.run(source(xml, 'xml')).value).toEqual(eventsOf(xml));
    fc.assert(fc.property(document, holds), { seed: 1, numRuns: 300 });
  });

  test('the writer keeps them', () => {
    const copy = compile('output xml --- payload');
    const holds = (xml: string) => void expect(eventsOf(copy.run(source(xml, 'xml')).text)).toEqual(eventsOf(xml));
    fc.assert(fc.property(document, holds), { seed: 2, numRuns: 300 });
  });

  test('both reject the same damaged documents', () => {
    const accepts = (read: () => unknown, Rejection: new (...args: never[]) => Error) => {
      try {
        return read() !== undefined;
      } catch (thrown) {
        if (thrown instanceof Rejection) return false;
        throw thrown;
      }
    };
    const holds = (xml: string, at: number, piece: string) => {
      const cut = xml.indexOf('"urn:p">') + 8 + (at % (xml.length - 48));
      const damaged = (xml.slice(0, cut) + piece + xml.slice(cut + 1)).toWellFormed();
      const verdict = accepts(() => ours.run(source(damaged, 'xml')), DataWeaveError);
      expect(verdict, damaged).toBe(accepts(() => eventsOf(damaged), Error));
    };
    fc.assert(fc.property(document, fc.nat(), oneOf('', '<', '&', '"', ' ', '/', '=', '\0'), holds), {
      seed: 1,
      numRuns: 1000,
    });
  });

  test('no value or key adds an element', () => {
    const value = '</a><b x="1"/>]]>';
    const xml = transform('output xml --- r: { a @(k: payload): payload, c: payload as CData }', value).text;
    expect(xml.match(/<b /g)).toHaveLength(1);
    expect(transform('[payload.r.a, payload.r.a.@k, payload.r.c]', source(xml, 'xml')).value).toEqual([
      value,
      value,
      value,
    ]);
    expect(errorOf(() => transform('output xml --- (payload): 1', 'a><b')).phase).toBe('output');
  });
});

describe("multipart against Node's FormData", () => {
  test('we read what it writes', async () => {
    const form = new FormData();
    form.append('note', 'é\r\n--x');
    form.append('rows', new File(['a\n1'], 'a b.csv', { type: 'text/csv' }));
    const body = new Response(form);
    const input = source(new Uint8Array(await body.arrayBuffer()), body.headers.get('content-type'));
    const script =
      'var p = payload.parts --- [p.note.content as String, p.rows.content, p.rows.headers."Content-Disposition".filename]';
    expect(transform(script, input).value).toEqual(['é\r\n--x', [{ a: '1' }], 'a b.csv']);
  });

  test('it reads what we write', async () => {
    const { bytes, mimeType } = transform(`output multipart
      import field, form from dw::module::Multipart
      ---
      form([field("note", "é"), field("rows", [{ a: 1 }], "application/csv", "a b.csv")])`);
    const form = await new Response(bytes, { headers: { 'content-type': mimeType } }).formData();
    const file = form.get('rows');
    expect([form.get('note'), file.name, await file.text()]).toEqual(['é', 'a b.csv', 'a\n1\n']);
  });

  test('no value adds a header', () => {
    const script = 'output multipart --- parts: a: { headers: { Note: payload }, content: "x" }';
    expect(errorOf(() => transform(script, 'x\r\nAdded: 1')).phase).toBe('output');
  });
});

describe('xlsx', () => {
  // Each holds the cells below: one written by openpyxl, the other that file saved again by LibreOffice.
  test.each(['openpyxl', 'libreoffice'])('we read what %s writes', (writer) => {
    const bytes = readFileSync(`test/formats/${writer}.xlsx`);
    expect(transform('payload.Orders', source(bytes, 'excel')).value).toEqual([
      { id: '007', total: 19.99, paid: true, day: '2025-01-31', at: '2025-01-31T13:45:10', note: 'é <&>\nx' },
      { id: 'B', total: -3, paid: false, day: '1999-12-31', at: '2000-02-29T00:00:01', note: ' two ' },
    ]);
    expect(transform('payload."Off set"', source(bytes, 'excel', { tableOffset: 'B3' })).value).toEqual([{ n: 1 }]);
  });

  test('a cell that starts with = is a string', () => {
    const { bytes, value } = transform('output excel --- S: [{ a: "=1+1" }]');
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
    expect(value).toEqual({ S: [{ a: '=1+1' }] });
  });
});

test('the CSV writer can neutralise formulas', () => {
  expect(transform('output csv escapeFormulas=true --- [{ a: "=1+1", b: -1 }]').text).toBe("a,b\n'=1+1,-1\n");
});
