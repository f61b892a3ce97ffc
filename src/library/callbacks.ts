// How the library reads what a callback returns. A result that it cannot use is blamed on the callback.
import { toBoolean, toCondition, toText } from '../coercion/scalars.js';
import { located } from '../diagnostics/failure.js';
import type { DwFunction } from '../values/function.js';
import type { Value } from '../values/value.js';

/** For `catch` blocks that rethrow. */
export function blamed(thrown: unknown, callback: DwFunction): unknown {
  return callback.span === undefined ? thrown : located(thrown, callback.span);
}

export function converted<R>(result: Value, convert: (result: Value) => R, callback: DwFunction): R {
  try {
    return convert(result);
  } catch (thrown) {
    throw blamed(thrown, callback);
  }
}

/** Calls a predicate and coerces its answer, as `filter` does. */
export function accepts(predicate: DwFunction, first: Value, second?: Value, third?: Value): boolean {
  const result = predicate.invoke(first, second, third);
  return typeof result === 'boolean' ? result : converted(result, toBoolean, predicate);
}

/** Calls a predicate and reads its answer as `if` does, which is stricter than a coercion. */
export function holds(predicate: DwFunction, first: Value, second?: Value): boolean {
  const result = predicate.invoke(first, second);
  return typeof result === 'boolean' ? result : converted(result, toCondition, predicate);
}

/** Calls a function that names the group an item belongs to. */
export function groupName(criteria: DwFunction, first: Value, second?: Value): string {
  const result = criteria.invoke(first, second);
  return typeof result === 'string' ? result : converted(result, toText, criteria);
}
