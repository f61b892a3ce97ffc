import { beforeGrowing } from './context.js';
import { equals } from './equality.js';
import { toDouble } from './number/convert.js';
import { settle } from './settle.js';
import { temporalHash } from './temporal/compare.js';
import { plain, type Plain, type Value } from './value.js';

/** A hash map whose keys are compared with `==`. It settles the keys it is given. */
class ValueMap<V> {
  private readonly primitives = new Map<Plain, V>();
  private readonly buckets = new Map<string, { readonly key: Value; value: V }[]>();

  get(key: Value): V | undefined {
    const simple = simplified(key);
    if (isPrimitive(simple)) return this.primitives.get(simple);
    return this.buckets.get(hashOf(simple))?.find((entry) => equals(entry.key, simple))?.value;
  }

  set(key: Value, value: V): void {
    const simple = simplified(key);
    if (isPrimitive(simple)) {
      beforeGrowing(this.primitives);
      this.primitives.set(simple, value);
      return;
    }
    const hash = hashOf(simple);
    beforeGrowing(this.buckets);
    const bucket = this.buckets.get(hash);
    const entry = bucket?.find((candidate) => equals(candidate.key, simple));
    if (entry !== undefined) entry.value = value;
    else if (bucket !== undefined) bucket.push({ key: simple, value });
    else this.buckets.set(hash, [{ key: simple, value }]);
  }
}

export class ValueSet {
  private readonly members = new ValueMap<true>();

  has(value: Value): boolean {
    return this.members.get(value) !== undefined;
  }

  /** Returns whether the value was new. */
  add(value: Value): boolean {
    if (this.has(value)) return false;
    this.members.set(value, true);
    return true;
  }
}

function isPrimitive(value: Plain): boolean {
  return typeof value !== 'object' || value === null;
}

/** `1E+3` must meet `1000`, which is a JavaScript number. */
function simplified(key: Value): Plain {
  const value = settle(plain(key));
  if (typeof value !== 'object' || value?.kind !== 'Number') return value;
  const double = toDouble(value);
  return Number.isFinite(double) && equals(value, double) ? double : value;
}

/** Equal values have equal hashes. */
function hashOf(held: Value): string {
  const value = plain(held);
  if (typeof value !== 'object' || value === null) return String(value);
  switch (value.kind) {
    case 'Number':
      return String(toDouble(value));
    case 'Array':
      return `[${value.toArray().map(hashOf).join()}]`;
    case 'Object': {
      let hash = '{';
      for (let index = 0; index < value.size; index++) {
        const attributes = value.attributesAt(index);
        hash += `${value.nameAt(index)}${attributes ? hashOf(attributes) : ''}:${hashOf(value.valueAt(index))},`;
      }
      return hash;
    }
    case 'Key':
      return value.name;
    case 'Namespace':
      return value.uri;
    case 'Uri':
      return value.text;
    case 'Binary':
      return `${String(value.bytes.length)}:${value.bytes.subarray(0, 64).join()}`;
    case 'Range':
    case 'Regex':
    case 'Function':
    case 'Type':
      return value.kind;
    default:
      return temporalHash(value);
  }
}
