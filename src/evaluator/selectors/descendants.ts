/** `..`, `..k` and `..[e]`. They visit a value more than once, so they hold it in memory. */
import type { NamedSelector } from '../../syntax/ast.js';
import { DwArray, List } from '../../values/array.js';
import { checkpoint } from '../../values/context.js';
import type { Key } from '../../values/key.js';
import { DwObject } from '../../values/object.js';
import { Range } from '../../values/range.js';
import { settle } from '../../values/settle.js';
import { kindOf, plain, type Value } from '../../values/value.js';
import { listOrNothing } from './gather.js';
import { selectAt } from './position.js';
import { unselectable } from './unselectable.js';

export function allDescendants(subject: Value): List {
  const found: Value[] = [];
  visitBelow(container(subject), (value) => found.push(value), true);
  return new List(found, true);
}

export function descendantsAt(subject: Value, index: Value): Value | undefined {
  return selectAt(allDescendants(subject), index, false);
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
    if (!readsKey && value instanceof DwObject) {
      // Fast path: most objects lack the key.
      if (pick !== 'metadata' && value.shape.indexOf(key.name) === -1) return;
    } else if (readsKey ? kindOf(value) === 'Array' : kindOf(value) !== 'Object') return;
    const selected = select(value, key);
    if (selected === undefined) return;
    if (pick !== 'all' && pick !== 'all-attributes') found.push(selected);
    else for (const item of (selected as DwArray).toArray()) found.push(item);
  };
  const root = container(subject);
  visit(root);
  visitBelow(root, visit, readsKey);
  return listOrNothing(found, false);
}

function container(subject: Value): Value {
  if (subject instanceof Range) return settle(subject.items());
  if (kindOf(subject) === 'Object' || kindOf(subject) === 'Array') return settle(subject);
  throw unselectable('Descendants Selector ..', '`..`', [subject]);
}

/** Each value comes before those inside it. Only `withKeys` are simple values visited, and do values remember their keys. */
function visitBelow(subject: Value, visit: (value: Value) => void, withKeys: boolean): void {
  const value = subject instanceof DwObject ? subject : plain(subject);
  checkpoint();
  if (value instanceof DwObject) {
    for (let index = 0; index < value.size; index++) {
      const child = value.valueAt(index);
      if (withKeys) visit(value.selectAt(index));
      if (typeof child !== 'object') continue;
      if (!withKeys) visit(child);
      visitBelow(child, visit, withKeys);
    }
  } else if (value instanceof DwArray) {
    for (const item of value.toArray()) {
      visit(item);
      visitBelow(item, visit, withKeys);
    }
  }
}
