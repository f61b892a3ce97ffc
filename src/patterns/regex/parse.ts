import { lastLineEnd, lineEnd, lineStart, withinLine, wordBoundary } from './anchors.js';
import { ANY_CHARACTER, character, type CharSet } from './char-set.js';
import { VERTICAL_SPACE } from './named-sets.js';
import { parseClass, parseEscape } from './parse-class.js';
import { RegexScanner } from './scanner.js';
import { contains, lengthOf, type RegexNode, type RegexTree } from './tree.js';

/** Parses the syntax of `java.util.regex.Pattern`. */
export function parseRegex(source: string): RegexTree {
  return new RegexParser(new RegexScanner(source)).parse();
}

const EMPTY: RegexNode = { type: 'sequence', items: [] };
const MAX_COUNT = 2 ** 31 - 1;

class RegexParser {
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(private readonly scanner: RegexScanner) {}

  parse(): RegexTree {
    const root = this.choice();
    if (this.scanner.peek() !== '') throw this.scanner.error("Unmatched closing ')'");
    return { root, groupCount: this.groupCount };
  }

  private choice(): RegexNode {
    const items = [this.sequence()];
    while (this.scanner.accept('|')) items.push(this.sequence());
    return items.length === 1 ? items[0] : { type: 'choice', items };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    while (!['', '|', ')'].includes(this.scanner.peek())) {
      const atom = this.atom();
      if (atom !== undefined) items.push(this.quantified(atom));
    }
    return items.length === 1 ? items[0] : { type: 'sequence', items };
  }

  /** `undefined` for a group that only sets flags. */
  private atom(): RegexNode | undefined {
    const { scanner } = this;
    // A count with nothing before it repeats nothing, which is why `a{2}{2}` matches "aa".
    if (scanner.peek() === '{') return EMPTY;
    const next = scanner.next();
    const unix = scanner.has('d');
    switch (next) {
      case '(':
        return scanner.nested(() => this.group());
      case '[':
        return oneOf(parseClass(scanner));
      case '\\':
        return this.escape();
      case '.':
        return oneOf(scanner.has('s') ? ANY_CHARACTER : withinLine(unix));
      case '^':
        return assertion(scanner.has('m') ? lineStart(unix) : '^');
      case '$':
        return assertion(scanner.has('m') ? lineEnd(unix) : lastLineEnd(unix));
      case '?':
      case '*':
      case '+':
        throw scanner.error(`Dangling meta character '${next}'`).withHint(`Write \`\\${next}\` to match it.`);
      default:
        return oneOf(character(next.codePointAt(0) ?? 0, scanner.folding));
    }
  }

  private quantified(body: RegexNode): RegexNode {
    const counts = this.counts();
    if (counts === undefined) return body;
    const [min, max] = counts;
    if (this.scanner.accept('+')) return atomic({ type: 'repeat', min, max, lazy: false, body: atomic(body) });
    return { type: 'repeat', min, max, lazy: this.scanner.accept('?'), body };
  }

  private counts(): readonly [min: number, max: number] | undefined {
    const { scanner } = this;
    if (scanner.accept('?')) return [0, 1];
    if (scanner.accept('*')) return [0, Infinity];
    if (scanner.accept('+')) return [1, Infinity];
    if (!scanner.accept('{')) return undefined;
    const min = this.count();
    if (min === undefined) throw scanner.error('Illegal repetition').withHint('Write `\\{` to match a brace.');
    const max = scanner.accept(',') ? (this.count() ?? Infinity) : min;
    if (!scanner.accept('}')) throw scanner.error('Unclosed counted closure');
    if (max < min) throw scanner.error('Illegal repetition range');
    return [min, max];
  }

  private count(): number | undefined {
    let digits = '';
    while (/\d/.test(this.scanner.peek())) digits += this.scanner.next();
    if (Number(digits) > MAX_COUNT) throw this.scanner.error('Illegal repetition range');
    return digits === '' ? undefined : Number(digits);
  }

  private group(): RegexNode | undefined {
    const { scanner } = this;
    if (!scanner.accept('?')) return this.capturingGroup();
    if (scanner.accept('>')) return atomic(this.groupBody());
    const behind = scanner.accept('<');
    const negated = scanner.accept('!');
    if (negated || scanner.accept('=')) return this.look(behind, negated);
    if (behind) {
      const name = this.groupName();
      if (this.groupNames.has(name)) throw scanner.error(`Named capturing group <${name}> is already defined`);
      this.groupNames.set(name, this.groupCount + 1);
      return this.capturingGroup();
    }
    const outerFlags = scanner.flags;
    this.inlineFlags();
    if (scanner.accept(')')) return undefined;
    if (!scanner.accept(':')) throw scanner.error('Unknown inline modifier');
    return this.groupBody(outerFlags);
  }

  private capturingGroup(): RegexNode {
    return { type: 'group', index: ++this.groupCount, body: this.groupBody() };
  }

  private groupBody(outerFlags = this.scanner.flags): RegexNode {
    const body = this.choice();
    if (!this.scanner.accept(')')) throw this.scanner.error('Unclosed group');
    this.scanner.flags = outerFlags;
    return body;
  }

  private groupName(): string {
    const name = this.scanner.match(/[A-Za-z][A-Za-z\d]*/y)?.[0];
    if (name === undefined) throw this.scanner.error('capturing group name does not start with a Latin letter');
    if (!this.scanner.accept('>')) throw this.scanner.error("named capturing group is missing trailing '>'");
    return name;
  }

  private inlineFlags(): void {
    const { scanner } = this;
    const [on, off = ''] = (scanner.match(/[a-zU]*(?:-[a-zU]*)?/y)?.[0] ?? '').replaceAll('U', 'Uu').split('-');
    if (/[^imsduxUc]/.test(on + off)) throw scanner.error('Unknown inline modifier');
    if (on.includes('c')) throw scanner.error('Unsupported canonical equivalence flag (?c)');
    scanner.flags = [...new Set(scanner.flags + on)].filter((flag) => !off.includes(flag)).join('');
  }

  private look(behind: boolean, negated: boolean): RegexNode {
    const body = this.groupBody();
    if (behind && contains(body, hasNoObviousLength)) {
      throw this.scanner.error('Look-behind group does not have an obvious maximum length');
    }
    return { type: 'look', behind, negated, body };
  }

  private escape(): RegexNode {
    const { scanner } = this;
    const special = scanner.match(/b\{g\}|[AbBGkRXzZ1-9]/y)?.[0];
    switch (special) {
      case undefined: {
        const escaped = parseEscape(scanner);
        return oneOf(typeof escaped === 'number' ? character(escaped, scanner.folding) : escaped);
      }
      case 'A':
        return assertion('^');
      case 'z':
        return assertion('$');
      case 'Z':
        return assertion(lastLineEnd(scanner.has('d')));
      case 'b':
        return assertion(wordBoundary(scanner.has('U')));
      case 'B':
        return assertion(`(?!${wordBoundary(scanner.has('U'))})`);
      case 'G':
        return { type: 'previous-match-end' };
      case 'b{g}':
        return { type: 'grapheme-boundary' };
      case 'R':
        return { type: 'choice', items: [parseRegex('\\r\\n').root, oneOf(VERTICAL_SPACE)] };
      case 'X':
        return parseRegex('(?s)(?>.+?\\b{g})').root;
      case 'k':
        return { type: 'backreference', index: this.namedReference(), folding: scanner.folding };
      default:
        return { type: 'backreference', index: this.numberedReference(Number(special)), folding: scanner.folding };
    }
  }

  private namedReference(): number {
    if (!this.scanner.accept('<')) throw this.scanner.error("\\k is not followed by '<' for named capturing group");
    const name = this.groupName();
    const index = this.groupNames.get(name);
    if (index === undefined) throw this.scanner.error(`named capturing group <${name}> does not exist`);
    return index;
  }

  /** Takes further digits only while they name a group that has been opened. */
  private numberedReference(firstDigit: number): number {
    let index = firstDigit;
    while (/\d/.test(this.scanner.peek()) && index * 10 + Number(this.scanner.peek()) <= this.groupCount) {
      index = index * 10 + Number(this.scanner.next());
    }
    return index;
  }
}

function oneOf(set: CharSet): RegexNode {
  return { type: 'set', set };
}

function assertion(source: string): RegexNode {
  return { type: 'assertion', source };
}

function atomic(body: RegexNode): RegexNode {
  return body.type === 'set' ? body : { type: 'atomic', body };
}

/** What Java refuses in a look-behind. It takes `a*` and `(ab){1,3}`, but not `(ab)*` or `(a|bc){1,3}`. */
function hasNoObviousLength(node: RegexNode): boolean {
  if (node.type !== 'repeat' || node.max <= 1) return node.type === 'backreference';
  const [min, max] = lengthOf(node.body);
  return min !== max || (max > 1 && node.max === Infinity) || contains(node.body, ({ type }) => type === 'choice');
}
