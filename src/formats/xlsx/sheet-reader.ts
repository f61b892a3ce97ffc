import { textOf, toText } from '../../coercion/scalars.js';
import { Failure } from '../../diagnostics/failure.js';
import { lazyArray, type DwArray } from '../../values/array.js';
import { fromDouble } from '../../values/number/convert.js';
import { ObjectBuilder } from '../../values/object-builder.js';
import type { Field } from '../../values/object.js';
import { settle } from '../../values/settle.js';
import { parseIso } from '../../values/temporal/parse.js';
import type { Value } from '../../values/value.js';
import type { Archive } from './archive.js';
import { columnName, columnOf, MAX_COLUMNS, MAX_ROWS } from './cell-address.js';
import { unescapeText } from './cell-text.js';
import { attribute, child, children, readPart, richText } from './parts.js';
import { fromSerial, type BaseYear, type DateStyle } from './serial-dates.js';
import type { SheetLayout } from './sheet-writer.js';

export interface Workbook {
  readonly archive: Archive;
  readonly strings: readonly string[];
  readonly dateStyles: readonly (DateStyle | undefined)[];
  readonly baseYear: BaseYear;
}

export interface TableLayout extends SheetLayout {
  readonly tableLimit: string;
}

/** From the table's first column, with no empty cells at the end. */
type Cells = (Value | undefined)[];

export function readSheet(workbook: Workbook, path: string, layout: TableLayout): DwArray {
  const records = recordsOf(rowsOf(workbook, path, layout), layout);
  return lazyArray(() => records.next().value);
}

function* recordsOf(
  rows: Iterable<Cells>,
  { header, origin, tableLimit, ignoreEmptyLine }: TableLayout,
): Generator<Value, undefined> {
  let names: (string | undefined)[] | undefined = header ? undefined : [];
  let limit = /^(Unbounded|HeaderSize)$/i.test(tableLimit) ? Infinity : lastColumn(tableLimit) + 1 - origin.column;
  for (const row of rows) {
    const cells = row.slice(0, limit);
    const isEmpty = cells.every((cell) => cell === undefined);
    if (isEmpty && (ignoreEmptyLine || names === undefined)) continue;
    if (names === undefined) {
      names = Array.from(cells, (cell) => (cell === undefined ? undefined : toText(cell)));
      if (/^HeaderSize$/i.test(tableLimit)) limit = names.length;
      continue;
    }
    const record = new ObjectBuilder();
    for (let index = 0; index < Math.max(cells.length, names.length); index++) {
      record.add(names[index] ?? columnName(origin.column + index), cells[index] ?? '');
    }
    yield record.build(true);
  }
}

function lastColumn(tableLimit: string): number {
  if (/^[a-z]{1,3}$/i.test(tableLimit)) return columnOf(tableLimit);
  throw new Failure(
    'InvalidOptionValueException',
    '`tableLimit` must be Unbounded, HeaderSize or the letters of a column.',
  );
}

function* rowsOf(workbook: Workbook, path: string, { origin, ignoreEmptyLine }: TableLayout): Iterable<Cells> {
  const { archive } = workbook;
  let previous = 0;
  for (const row of children(child(readPart(archive, path), 'sheetData'), 'row')) {
    const number = Number(attribute(row, 'r') ?? previous + 1);
    if (!(number <= MAX_ROWS)) throw archive.invalid('a row has an impossible number');
    if (!ignoreEmptyLine) for (let skipped = Math.max(previous + 1, origin.row); skipped < number; skipped++) yield [];
    previous = number;
    if (number < origin.row) continue;
    const cells: Cells = [];
    let column = -1;
    for (const cell of children(row.value, 'c')) {
      const address = attribute(cell, 'r');
      column = address === undefined ? column + 1 : columnOf(address);
      if (column < 0 || column >= MAX_COLUMNS) throw archive.invalid('a cell has an impossible address');
      const value = column < origin.column ? '' : valueOf(cell, workbook);
      if (value !== '') cells[column - origin.column] = value;
    }
    // A far cell makes a wide record out of a few bytes.
    archive.charge(cells.length);
    yield cells;
  }
}

/** A formula gives the result that was saved with it. */
function valueOf(cell: Field, { archive, strings, dateStyles, baseYear }: Workbook): Value {
  const content = settle(cell.value);
  const type = attribute(cell, 't');
  if (type === 'inlineStr') return richText(child(content, 'is'));
  const text = textOf(child(content, 'v')) ?? '';
  if (text === '' || type === 'str' || type === 'e') return unescapeText(text);
  if (type === 'b') return text === '1' || text === 'true';
  if (type === 'd') return parseIso(text) ?? text;
  const number = Number(text);
  if (!Number.isFinite(number) || (type === 's' && !(number in strings)))
    throw archive.invalid(`a cell holds "${text.slice(0, 40)}"`);
  if (type === 's') return strings[number];
  const style = dateStyles[Number(attribute(cell, 's') ?? 0)];
  return (style && fromSerial(number, style, baseYear)) ?? fromDouble(number);
}
