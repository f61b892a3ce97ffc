/** The scripts inside a Mule flow's XML. Each is padded so that its lines and columns are those of the file. */

/** A comment; an element's text or CDATA; or an attribute that holds `#[`. */
const PIECES =
  /<!--[^]*?-->|<((?:[\w-]+:)?[\w-]+)(?=[^<>]*[^/]>|>)|>\s*<!\[CDATA\[([^]*?)\]\]>|>([^<]+)(?=<\/)|=\s*(?:"([^"]*#\[[^"]*)"|'([^']*#\[[^']*)')/dg;
const SCRIPT_ELEMENTS = /^(ee|dw):set-(payload|variable|attributes|property|session-variable)$/;
const ENTITIES: Readonly<Partial<Record<string, string>>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

export function isFlowFile(xml: string): boolean {
  return /<mule[\s>]/.test(xml);
}

export function scriptsInFlow(xml: string): string[] {
  // In Mule 3, `#[…]` is another language.
  const isMule3 = xml.includes('/schema/mule/ee/dw');
  const scripts: string[] = [];
  let element = '';
  for (const piece of xml.matchAll(PIECES)) {
    const group = [2, 3, 4, 5].find((number) => piece.at(number) !== undefined);
    element = piece.at(1) ?? element;
    if (group === undefined || piece[group].trim() === '') continue;
    const text = group === 2 ? piece[group] : decoded(piece[group]);
    const start = piece.indices?.[group]?.[0] ?? 0;
    const before = xml.slice(0, start);
    if (group <= 3 && SCRIPT_ELEMENTS.test(element)) scripts.push(blanked(before) + text);
    else if (!isMule3)
      for (const [from, to] of expressionsIn(text))
        scripts.push(blanked(before + text.slice(0, from)) + text.slice(from, to));
  }
  return scripts;
}

function blanked(text: string): string {
  const lines = text.split('\n');
  return '\n'.repeat(lines.length - 1) + ' '.repeat(lines[lines.length - 1].length);
}

function decoded(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (whole, code?: string, name?: string) =>
    code === undefined ? (ENTITIES[name ?? ''] ?? whole) : String.fromCodePoint(Number(code.replace(/x/i, '0x'))),
  );
}

/** What lies between each `#[` and its `]`. A bracket in a string does not count. */
function expressionsIn(text: string): [from: number, to: number][] {
  const found: [number, number][] = [];
  for (let start = text.indexOf('#['); start !== -1;) {
    const marks = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[[\]]/g;
    marks.lastIndex = start + 2;
    let depth = 1;
    for (let mark; depth > 0 && (mark = marks.exec(text)) !== null;)
      depth += mark[0] === '[' ? 1 : mark[0] === ']' ? -1 : 0;
    const end = depth === 0 ? marks.lastIndex - 1 : text.trimEnd().length - 1;
    if (text.slice(start + 2, end).trim() !== '') found.push([start + 2, end]);
    start = text.indexOf('#[', Math.max(end, start + 2));
  }
  return found;
}
