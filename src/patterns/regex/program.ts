/** Turns a regex tree into the steps that the backtracker walks. Each step points at what follows it. */
import type { CharSet } from './char-set.js';
import { lengthOf, type Backreference, type RegexNode, type RegexTree, type Repeat } from './tree.js';

export type Step =
  | { readonly op: 'set'; readonly has: (code: number) => boolean; readonly next: Step }
  | { readonly op: 'assert'; readonly test: RegExp; readonly next: Step }
  /** Tries `next`, and failing that `otherwise`. */
  | { readonly op: 'branch'; readonly next: Step; readonly otherwise: Step }
  /** Notes the position in a register. */
  | { readonly op: 'mark'; readonly register: number; readonly next: Step }
  /** Ends a group, whose start was noted in `register`. */
  | { readonly op: 'capture'; readonly group: number; readonly register: number; readonly next: Step }
  | { readonly op: 'enter-loop'; readonly loop: Loop }
  | Loop
  /** Counts a turn, notes where it starts, and runs the loop's body. */
  | { readonly op: 'turn'; readonly loop: Loop }
  | { readonly op: 'atomic'; readonly body: Step; readonly next: Step }
  | LookStep
  | { readonly op: 'backreference'; readonly reference: Backreference; readonly next: Step }
  | { readonly op: 'previous-match-end' | 'grapheme-boundary'; readonly next: Step }
  | { readonly op: 'accept' };

/** Decides between another turn and what follows. Counts turns in `register`; the one after holds the turn's start. */
export class Loop {
  readonly op = 'loop';
  readonly turn: Step = { op: 'turn', loop: this };
  readonly body: Step;

  constructor(
    readonly repeat: Repeat,
    readonly register: number,
    readonly next: Step,
    bodyBefore: (loop: Loop) => Step,
  ) {
    this.body = bodyBefore(this);
  }
}

export interface LookStep {
  readonly op: 'look';
  readonly negated: boolean;
  /** For a look-behind, how many characters back its body may start. */
  readonly reach: readonly [min: number, max: number] | undefined;
  readonly body: Step;
  readonly next: Step;
}

export interface Program {
  readonly first: Step;
  readonly groupCount: number;
  /** The first registers hold the start and end of each group, from group 0. */
  readonly registerCount: number;
}

const ACCEPT: Step = { op: 'accept' };

export function programOf({ root, groupCount }: RegexTree): Program {
  let registerCount = 2 * (groupCount + 1);

  function stepsFor(node: RegexNode, next: Step): Step {
    switch (node.type) {
      case 'set':
        return { op: 'set', has: membership(node.set), next };
      case 'assertion':
        return { op: 'assert', test: new RegExp(node.source, 'uy'), next };
      case 'sequence':
        return node.items.reduceRight((rest, item) => stepsFor(item, rest), next);
      case 'choice':
        return node.items
          .map((item) => stepsFor(item, next))
          .reduceRight((otherwise, first) => ({ op: 'branch', next: first, otherwise }));
      case 'group': {
        const register = registerCount++;
        return {
          op: 'mark',
          register,
          next: stepsFor(node.body, { op: 'capture', group: node.index, register, next }),
        };
      }
      case 'repeat':
        registerCount += 2;
        return { op: 'enter-loop', loop: new Loop(node, registerCount - 2, next, (loop) => stepsFor(node.body, loop)) };
      case 'atomic':
        return { op: 'atomic', body: stepsFor(node.body, ACCEPT), next };
      case 'look': {
        const reach = node.behind ? lengthOf(node.body) : undefined;
        return { op: 'look', negated: node.negated, reach, body: stepsFor(node.body, ACCEPT), next };
      }
      case 'backreference':
        return { op: 'backreference', reference: node, next };
      case 'previous-match-end':
      case 'grapheme-boundary':
        return { op: node.type, next };
    }
  }

  const first = stepsFor(root, ACCEPT);
  return { first, groupCount, registerCount };
}

/** Asks JavaScript, and remembers its answers for ASCII. */
function membership(set: CharSet): (code: number) => boolean {
  const test = new RegExp(set.source, 'u');
  const known: (boolean | undefined)[] = [];
  return (code) =>
    code < 0x80 ? (known[code] ??= test.test(String.fromCharCode(code))) : test.test(String.fromCodePoint(code));
}
