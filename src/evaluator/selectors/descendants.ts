/** `..`, `..k` and `..[e]`. They visit a value more than once, so they hold it in memory. */
import type { NamedSelector } from '../../syntax/ast.js';
import { DwArray } from '../../values/array.js';
import { checkpoint } from '../../values/context.js';
import type { Key } from '../../values/key.js';
import { DwObject } from '../../values/object.js';
import { settle } from '../../values/settle.js';
import { kindOf, plain, type Value } from '../../values/value.js';
import { listOrNothing } from './gather.js';
import { selectAt } from './position.js';
import { unselectable } from './unselectable.js';

export function allDescendants(subject: Value): DwArray | undefined {
  const found: Value[] = [];
  visitBelow(container(subject), (value) => found.push(value));
  return listOrNothing(found, true);
}

export function descendantsAt(subject: Value, index: Value): Value | undefined {
  const descendants = allDescendants(subject);
  return descendants && selectAt(descendants, index, false);
}

export function descendantsNamed(
  subject: Value,
  key: Key,
  pick: NamedSelector['pick'],
  select: (subject: Value, key: Key) => Value | undefined,
): Value | undefined {
  const found: Value[] = [];
  const readsKey = pick === 'attribute' || pick === 'all-attributes';
  const visit = (value: Value): void => {
    if (readsKey ? kindOf(value) === 'Array' : kindOf(value) !== 'Object') return;
    const selected = select(value, key);
    if (selected === undefined) return;
    if (pick !== 'all' && pick !== 'all-attributes') found.push(selected);
    else for (const item of (selected as DwArray).toArray()) found.push(item);
  };
  visit(container(subject));
  visitBelow(subject, visit);
  return listOrNothing(found, false);
}

function container(subject: Value): Value {
  if (kindOf(subject) === 'Object' || kindOf(subject) === 'Array') return settle(subject);
  throw unselectable('Descendants Selector ..', '`..`', [subject]);
}

/** Each value comes before those inside it. */
function visitBelow(subject: Value, visit: (value: Value) => void): void {
  if (typeof subject !== 'object') return;
  const value = plain(subject);
  checkpoint();
  if (value instanceof DwObject) {
    for (let index = 0; index < value.size; index++) {
      visit(value.selectAt(index));
      visitBelow(value.valueAt(index), visit);
    }
  } else if (value instanceof DwArray) {
    for (const item of value.toArray()) {
      visit(item);
      visitBelow(item, visit);
    }
  }
}
