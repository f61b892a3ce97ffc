import { DwArray, Sequence } from './array.js';
import { LazyObject } from './lazy-object.js';
import { DwObject } from './object.js';
import { Tagged } from './tagged.js';
import type { Value } from './value.js';

/** Computes everything lazy in a value, at any depth, so that it can be read any number of times. Returns the value. */
export function settle<V extends Value>(value: V): V {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof DwObject) {
    if (!value.settled) settleObject(value);
  } else if (value instanceof DwArray) {
    const list = value.force();
    if (!list.settled) {
      for (let index = 0; index < list.size; index++) settle(list.at(index));
      list.settled = true;
    }
  } else if (value instanceof Tagged) settle(value.value);
  else if (value instanceof LazyObject) settle(value.force());
  return value;
}

// Attributes and metadata are settled when they are made.
function settleObject(object: DwObject): void {
  const { values, size } = object;
  for (let index = 0; index < size; index++) settle(values[index]);
  object.settled = true;
}

/** Says that a value was passed over, so that a reader which handed it out open can skip it rather than buffer it. */
export function discard(value: Value): void {
  if (typeof value !== 'object') return;
  if (value instanceof Sequence || value instanceof LazyObject) value.stream.discarded = true;
  else if (value instanceof Tagged) discard(value.value);
}
