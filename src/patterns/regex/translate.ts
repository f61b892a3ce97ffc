import { contains, lengthOf, type RegexNode, type Repeat } from './tree.js';

/** JavaScript source, for the `u` flag, that matches just as Java would; `undefined` when there is none. */
export function translate(node: RegexNode): string | undefined {
  switch (node.type) {
    case 'set':
      return node.set.source;
    case 'assertion':
      return node.source;
    case 'sequence':
      return joined(node.items, '');
    case 'choice':
      return enclosed('(?:', joined(node.items, '|'));
    case 'group':
      return enclosed('(', translate(node.body));
    case 'look':
      // JavaScript reads a look-behind backwards, and Java keeps what a look captured on a path that failed.
      if (hasGroup(node.body)) return undefined;
      return enclosed(`(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}`, translate(node.body));
    case 'repeat':
      return translateRepeat(node);
    // A reference to a group that took no part fails in Java and matches in JavaScript, which lacks the other three.
    case 'backreference':
    case 'atomic':
    case 'previous-match-end':
    case 'grapheme-boundary':
      return undefined;
  }
}

function translateRepeat({ min, max, lazy, body }: Repeat): string | undefined {
  // Java ends a loop at a turn that matches nothing; JavaScript rejects that turn and looks for another.
  if (lengthOf(body)[0] === 0) return undefined;
  // JavaScript forgets the captures of the turn before.
  if (max > 1 && contains(body, maySkipGroup)) return undefined;
  const source = body.type === 'set' ? body.set.source : enclosed('(?:', translate(body));
  return source && `${source}{${String(min)},${max === Infinity ? '' : String(max)}}${lazy ? '?' : ''}`;
}

function maySkipGroup(node: RegexNode): boolean {
  return (node.type === 'choice' || (node.type === 'repeat' && node.min === 0)) && hasGroup(node);
}

function hasGroup(node: RegexNode): boolean {
  return contains(node, ({ type }) => type === 'group');
}

function joined(items: readonly RegexNode[], separator: string): string | undefined {
  const sources = items.map(translate);
  return sources.includes(undefined) ? undefined : sources.join(separator);
}

function enclosed(opening: string, source: string | undefined): string | undefined {
  return source === undefined ? undefined : `${opening}${source})`;
}
