import type { Span } from '../../diagnostics/span.js';
import type { Block, Call, Conditional, Directive, Expression, Selection, Unary } from '../ast.js';
import { LEVEL, levelOf } from '../precedence.js';
import { nameText } from './base.js';
import { group, HARD_LINE, indent, joined, LINE, type Doc } from './layout.js';
import { OperandPrinter } from './operands.js';

/** An operator with its left operand, and a way to print the rest once it is known what follows. */
interface Operation {
  readonly left: Expression;
  readonly level: number;
  readonly right: (next: number) => Doc;
}

const NOTHING_FOLLOWS = Infinity;

export abstract class ExpressionPrinter extends OperandPrinter {
  protected abstract header(directives: readonly Directive[], whole: Span): Doc;

  protected expression(node: Expression, level = LEVEL.open, next = NOTHING_FOLLOWS): Doc {
    const comments = this.comments.before(node);
    return [
      comments,
      this.needsParentheses(node, level, next) ? ['(', this.bare(node, NOTHING_FOLLOWS), ')'] : this.bare(node, next),
    ];
  }

  private needsParentheses(node: Expression, level: number, next: number): boolean {
    switch (node.kind) {
      // These may be any operand, but take in whatever follows them.
      case 'lambda':
      case 'if':
      case 'unless':
      case 'using':
        return next !== NOTHING_FOLLOWS || level <= LEVEL.bang;
      case 'unary':
        return node.operator === '!' ? level < LEVEL.bang : next < LEVEL.infix || level <= LEVEL.bang;
      case 'do':
      case 'annotated':
        return next === LEVEL.postfix;
      default:
        return (this.operationOf(node)?.level ?? LEVEL.postfix) > level;
    }
  }

  private bare(node: Expression, next: number): Doc {
    if (this.operationOf(node) !== undefined) return this.chain(node, next);
    switch (node.kind) {
      case 'interpolation':
        return this.interpolation(node.texts, node.values, '"');
      case 'template':
        return `${nameText(node.callee)} ${this.interpolation(node.texts, node.values, '`')}`;
      case 'reference':
        return nameText(node);
      case 'array':
        return this.array(node);
      case 'head-tail':
        return ['[', this.expression(node.head), ' ~ ', this.expression(node.tail), ']'];
      case 'object':
        return this.list('{', node.members, (member) => this.member(member), '}', node.span);
      case 'object-head-tail':
        return ['{ ', this.member(node.head), ' ~ ', this.expression(node.tail), ' }'];
      case 'selection':
        return this.selection(node);
      case 'call':
        return this.call(node);
      case 'lambda':
        return [
          this.typeParameters(node.typeParameters),
          this.parameters(node.parameters),
          this.resultType(node.resultType),
          ' ->',
          this.body(node.body),
        ];
      case 'unary':
        return this.unary(node, next);
      case 'if':
      case 'unless':
        return group(this.conditional(node));
      case 'do':
      case 'using':
        return this.block(node);
      case 'annotated':
        return [this.annotations(node.annotations, ' '), this.expression(node.value, LEVEL.postfix)];
      case 'null':
      case 'boolean':
      case 'number':
      case 'string':
      case 'regex':
      case 'temporal':
        return this.literal(node);
      default:
        return '???';
    }
  }

  /** After `=` or `->`. What opens a bracket stays on the line; anything else moves down if it does not fit. */
  protected body(node: Expression): Doc {
    const doc = this.expression(node);
    return hugs(node) ? [' ', doc] : group(indent(LINE, doc));
  }

  private operationOf(node: Expression): Operation | undefined {
    const operand =
      (text: string, right: Expression, level: number) =>
      (next: number): Doc => [text, ' ', this.expression(right, level - 1, next)];
    switch (node.kind) {
      case 'binary':
        return {
          left: node.left,
          level: levelOf(node.operator),
          right: operand(node.operator, node.right, levelOf(node.operator)),
        };
      case 'call':
        if (!node.infix || node.callee.kind !== 'reference') return undefined;
        return {
          left: node.args[0],
          level: LEVEL.infix,
          right: operand(nameText(node.callee), node.args[1], LEVEL.infix),
        };
      case 'as':
      case 'is':
        return { left: node.value, level: levelOf(node.kind), right: () => [node.kind, ' ', this.type(node.type)] };
      case 'match':
        return {
          left: node.subject,
          level: LEVEL.infix,
          right: () => ['match ', this.cases(node.cases, (each) => this.matchCase(each), node.span)],
        };
      case 'update':
        return {
          left: node.subject,
          level: LEVEL.infix,
          right: () => ['update ', this.cases(node.cases, (each) => this.updateCase(each), node.span)],
        };
      default:
        return undefined;
    }
  }

  /** Operators of one level, which break together, each at the start of a line. */
  private chain(node: Expression, next: number): Doc {
    const operations: Operation[] = [];
    let first = node;
    for (
      let operation = this.operationOf(first);
      operation !== undefined && operation.level === (operations.at(0) ?? operation).level;
      operation = this.operationOf(first)
    ) {
      operations.push(operation);
      first = operation.left;
    }
    const { level } = operations[0];
    // Mule reads `x as T <~ m` as part of the type.
    const head = this.expression(first, node.kind === 'binary' && node.operator === '<~' ? LEVEL.bang : level, level);
    const rest = operations.reverse().map(({ right }, index) => right(index === operations.length - 1 ? next : level));
    if (level === LEVEL.coercion || (rest.length === 1 && hugs(node))) return joined(' ', [head, ...rest]);
    return [head, group(indent(rest.map((part) => [LINE, part])))];
  }

  private selection({ subject, selectors, suffix }: Selection): Doc {
    const head =
      subject.kind === 'selection'
        ? ['(', this.expression(subject), ')']
        : this.expression(subject, LEVEL.postfix, LEVEL.postfix);
    return [
      head,
      selectors.map((selector, index) => this.selector(selector, index === 0 ? undefined : selectors[index - 1])),
      suffix ?? '',
    ];
  }

  private call({ callee, typeArguments, args }: Call): Doc {
    const endsChain = callee.kind === 'selection' && callee.suffix !== undefined;
    const head = [
      endsChain ? ['(', this.expression(callee), ')'] : this.expression(callee, LEVEL.postfix, LEVEL.postfix),
      this.typeArguments(typeArguments),
    ];
    if (args.length === 1 && hugs(args[0])) return [head, '(', this.expression(args[0]), ')'];
    return [head, this.list('(', args, (argument) => this.expression(argument), ')')];
  }

  private unary({ operator, operand }: Unary, next: number): Doc {
    if (operator === 'not') return ['not ', this.expression(operand, LEVEL.prefix, next)];
    const doc = this.expression(operand, operator === '!' ? LEVEL.postfix : LEVEL.product, next);
    const wouldMerge = operator === '-' && /^[-\d]/.test(firstText(doc));
    return wouldMerge ? ['-(', doc, ')'] : [operator, doc];
  }

  private conditional({ kind, condition, consequent, alternative }: Conditional): Doc {
    const branch = (node: Expression): Doc =>
      hugs(node) && node.kind !== 'call' ? [' ', this.expression(node)] : group(indent(LINE, this.expression(node)));
    const head = [kind, ' (', this.expression(condition), ')', branch(consequent), LINE, 'else'];
    if (alternative.kind !== 'if' && alternative.kind !== 'unless') return [head, branch(alternative)];
    return [head, ' ', this.comments.before(alternative), this.conditional(alternative)];
  }

  private block({ kind, header, body, span }: Block): Doc {
    if (kind === 'using') {
      const variables = header.flatMap((directive) => (directive.kind === 'var' ? [directive] : []));
      return [
        'using ',
        this.list('(', variables, ({ name, value }) => [name.name, ' = ', this.expression(value)], ')'),
        this.body(body),
      ];
    }
    const declarations =
      header.length === 0 ? '' : [this.header(header, { ...span, end: body.span.start }), HARD_LINE, '---', HARD_LINE];
    const { doc } = this.sequence([body], (node) => this.expression(node), '', '', span);
    return [
      'do {',
      indent(
        HARD_LINE,
        declarations,
        doc,
        this.comments.rest(span).map((text) => [HARD_LINE, text]),
      ),
      HARD_LINE,
      '}',
    ];
  }
}

/** Whether it ends in brackets that can take its line breaks. */
function hugs(node: Expression): boolean {
  if (node.kind === 'call' && node.infix)
    return hugs(node.args[1]) && !(node.args[0].kind === 'call' && node.args[0].infix);
  return ['object', 'array', 'do', 'match', 'update', 'lambda', 'call'].includes(node.kind);
}

function firstText(doc: Doc): string {
  if (typeof doc === 'string') return doc;
  for (const part of Array.isArray(doc) ? (doc as Doc[]) : []) {
    const text = firstText(part);
    if (text !== '') return text;
  }
  return '';
}
