import type { Script } from '../syntax/ast.js';
import { Unit } from './bindings.js';
import { resolveHeader } from './declarations.js';
import { resolveExpression } from './expressions.js';
import { Scope, type FileContext } from './scope.js';

/** Binds every name in a file and checks what its text alone decides. Throws the first failure. */
export function analyse(name: string, script: Script, context: Omit<FileContext, 'unit'>): Unit {
  const unit = new Unit(name, script);
  const scope = Scope.of({ ...context, unit });
  resolveHeader(script.header, scope);
  if (script.body !== undefined) resolveExpression(script.body, scope);
  return unit;
}
