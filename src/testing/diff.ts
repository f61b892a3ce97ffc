const CONTEXT_LINES = 1;
const MAX_LINES = 4;
const MAX_WIDTH = 200;

/** The part in which two texts differ, between their common start and end: `-` is expected and `+` is actual. */
export function diff(expected: string, actual: string): string {
  const [left, right] = [expected.split('\n'), actual.split('\n')];
  const start = commonStart(left, right);
  const end = commonStart(left.slice(start).reverse(), right.slice(start).reverse());
  const column = commonStart(left[start] ?? '', right[start] ?? '');
  const show = (mark: string, lines: readonly string[], from = 0): string[] => [
    ...lines.slice(0, MAX_LINES).map((line, index) => `${mark} ${visible(line, index === 0 ? from : 0)}`),
    ...(lines.length > MAX_LINES ? [`${mark} … ${lines.length - MAX_LINES} more lines`] : []),
  ];
  return [
    ...show(' ', left.slice(Math.max(0, start - CONTEXT_LINES), start)),
    ...show('-', left.slice(start, left.length - end), column),
    ...show('+', right.slice(start, right.length - end), column),
  ].join('\n');
}

function commonStart(left: ArrayLike<string>, right: ArrayLike<string>): number {
  let count = 0;
  while (count < left.length && left[count] === right[count]) count++;
  return count;
}

/** The part of a long line around `column`, with the blanks that cannot be seen spelled out. */
function visible(line: string, column: number): string {
  const from = line.length > MAX_WIDTH ? Math.max(0, column - MAX_WIDTH / 2) : 0;
  const part = `${from > 0 ? '…' : ''}${line.slice(from, from + MAX_WIDTH)}${from + MAX_WIDTH < line.length ? '…' : ''}`;
  return part
    .replaceAll('\r', '␍')
    .replaceAll('\t', '⇥')
    .replace(/ +$/, (blanks) => '␣'.repeat(blanks.length));
}
