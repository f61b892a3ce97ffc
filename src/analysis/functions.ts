/** Lambdas, written or implied, and calls. */
import { Failure } from '../diagnostics/failure.js';
import type { Call, Expression, Identifier, Lambda, Parameter, Reference } from '../syntax/ast.js';
import { checkAnnotations, checkVisibility } from './annotations.js';
import { Layout, type Binding } from './bindings.js';
import { resolveExpression } from './expressions.js';
import { resolveName } from './names.js';
import type { Scope } from './scope.js';
import { callbackArity, signaturesOf } from './signatures.js';
import { declareTypeParameters, resolveType } from './types.js';

interface LambdaOptions {
  readonly offered?: number;
  /** Second names for the parameters, by position. */
  readonly aliases?: readonly (Identifier | undefined)[];
}

export function resolveLambda(lambda: Lambda, scope: Scope, { offered = 0, aliases = [] }: LambdaOptions = {}): void {
  checkDefaults(lambda.parameters);
  const outer = declareTypeParameters(lambda.typeParameters, scope);
  const inner = outer.nested(new Layout(scope.layout, lambda.parameters.length));
  const parameters = lambda.parameters.map((parameter, index) => {
    checkAnnotations(parameter, 'parameter', outer);
    if (parameter.type !== undefined) resolveType(parameter.type, outer);
    // A default cannot see the other parameters.
    if (parameter.fallback !== undefined) resolveImplicitLambda(parameter.fallback, 0, outer);
    const variable = inner.newVariable(parameter.name.name, index + 1);
    inner.declare(parameter.name, variable);
    const alias = aliases[index];
    if (alias !== undefined) inner.declare(alias, variable);
    return variable;
  });
  if (lambda.resultType !== undefined) resolveType(lambda.resultType, outer);
  scope.unit.lambdas.set(lambda, { layout: inner.layout, parameters, offered: Math.max(offered, parameters.length) });
  resolveExpression(lambda.body, inner);
}

function checkDefaults(parameters: readonly Parameter[]): void {
  const changes = parameters.filter(
    ({ fallback }, index) => index > 0 && !fallback !== !parameters[index - 1].fallback,
  );
  if (changes.length < 2) return;
  throw new Failure(
    'CompilationException',
    'Functions can only have head or tail default function values.',
    changes[1].span,
  ).withHint('Put the parameters that have defaults all first or all last.');
}

/** Makes `body` a function of `$`, `$$` and `$$$`, as far as `arity` goes. */
export function resolveImplicitLambda(
  body: Expression,
  arity: number,
  scope: Scope,
  aliases?: LambdaOptions['aliases'],
): void {
  const { span } = body;
  const parameters = Array.from({ length: arity }, (_, index): Parameter => {
    return { span, annotations: [], name: { span, name: '$'.repeat(index + 1) }, type: undefined, fallback: undefined };
  });
  const lambda: Lambda = { kind: 'lambda', span, typeParameters: [], parameters, resultType: undefined, body };
  scope.unit.implicitLambdas.set(body, lambda);
  resolveLambda(lambda, scope, { aliases });
}

export function resolveCall(call: Call, scope: Scope): void {
  const { callee, args } = call;
  for (const type of call.typeArguments) resolveType(type, scope);
  if (call.infix) resolveExpression(args[0], scope);
  const binding = callee.kind === 'reference' ? resolveCallee(callee, args.length, scope) : undefined;
  if (binding === undefined) resolveExpression(callee, scope);
  if (!call.infix) {
    for (const argument of args) resolveExpression(argument, scope);
    return;
  }
  const operand = args[1];
  const arity = binding && callbackArity(binding, scope);
  if (arity === undefined) resolveExpression(operand, scope);
  else if (operand.kind !== 'lambda') resolveImplicitLambda(operand, arity, scope);
  else if (operand.parameters.length > 0) resolveLambda(operand, scope, { offered: arity });
  else {
    // In `items map () -> $.id`, the lambda names no parameter and so has the implicit ones.
    resolveImplicitLambda(operand.body, arity, scope);
    scope.unit.implicitLambdas.set(operand, scope.unit.lambdaAround(operand.body));
  }
}

function resolveCallee(callee: Reference, count: number, scope: Scope): Binding {
  const binding = resolveName(callee, scope, 'callee');
  checkVisibility(binding, callee, scope);
  const signatures = signaturesOf(binding);
  if (signatures.length === 0 || signatures.some(({ names, required }) => count >= required && count <= names.length))
    return binding;
  const forms = [...new Set(signatures.map(({ names }) => `\`${callee.name}(${names.join(', ')})\``))];
  const message = `\`${callee.name}\` cannot be called with ${String(count)} argument${count === 1 ? '' : 's'}.`;
  throw new Failure('CompilationException', message, callee.span).withHint(`Call it as ${forms.join(' or ')}.`);
}
