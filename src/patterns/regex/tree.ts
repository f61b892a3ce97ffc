import type { CharSet } from './char-set.js';

/** A parsed regex. Flags are gone by now: the parser has folded them into the sets and assertions. */
export type RegexNode =
  | { readonly type: 'set'; readonly set: CharSet }
  /** A test of the position, such as `$` or `\b`, as JavaScript source. */
  | { readonly type: 'assertion'; readonly source: string }
  | { readonly type: 'sequence' | 'choice'; readonly items: readonly RegexNode[] }
  | { readonly type: 'group'; readonly index: number; readonly body: RegexNode }
  | { readonly type: 'atomic'; readonly body: RegexNode }
  | Look
  | Repeat
  | Backreference
  | { readonly type: 'previous-match-end' | 'grapheme-boundary' };

export interface Look {
  readonly type: 'look';
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: RegexNode;
}

export interface Repeat {
  readonly type: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly body: RegexNode;
}

export interface Backreference {
  readonly type: 'backreference';
  readonly index: number;
  readonly folding: CaseFolding;
}

export type CaseFolding = 'none' | 'ascii' | 'unicode';

export interface RegexTree {
  readonly root: RegexNode;
  readonly groupCount: number;
}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ('items' in node) return node.items;
  return 'body' in node ? [node.body] : [];
}

export function contains(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** The fewest and the most characters that a node can take. */
export function lengthOf(node: RegexNode): readonly [min: number, max: number] {
  switch (node.type) {
    case 'set':
      return [1, 1];
    case 'sequence':
      return node.items.map(lengthOf).reduce((sum, item) => [sum[0] + item[0], sum[1] + item[1]], [0, 0]);
    case 'choice':
      return node.items.map(lengthOf).reduce((all, item) => [Math.min(all[0], item[0]), Math.max(all[1], item[1])]);
    case 'group':
    case 'atomic':
      return lengthOf(node.body);
    case 'repeat': {
      const [min, max] = lengthOf(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
    case 'backreference':
      return [0, Infinity];
    case 'assertion':
    case 'look':
    case 'previous-match-end':
    case 'grapheme-boundary':
      return [0, 0];
  }
}
