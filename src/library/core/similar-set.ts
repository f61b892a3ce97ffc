import { toText } from '../../coercion/scalars.js';
import { similar } from '../../coercion/similar.js';
import { toDouble } from '../../values/number/convert.js';
import { parseNumber } from '../../values/number/text.js';
import { temporalHash } from '../../values/temporal/compare.js';
import { isTemporal } from '../../values/temporal/temporal.js';
import { plain, type Value } from '../../values/value.js';

/**
 * Finds whether any of some settled values is `~=` to another. No single hash can serve, since a date is similar to
 * many texts and to other kinds of date. So members are split into families by where they hold such kinds: a value is
 * looked up by hash in its own family, and compared with every member of the others.
 */
export class SimilarSet {
  private readonly families = new Map<string, Map<string, Value[]>>();

  constructor(members: readonly Value[]) {
    for (const member of members) {
      const { family, hash } = new Fingerprint(member);
      const buckets = this.families.get(family) ?? new Map<string, Value[]>();
      this.families.set(family, buckets);
      const bucket = buckets.get(hash);
      if (bucket === undefined) buckets.set(hash, [member]);
      else bucket.push(member);
    }
  }

  has(value: Value): boolean {
    const { family, hash } = new Fingerprint(value);
    const isSimilar = (member: Value): boolean => similar(value, member);
    if (this.families.get(family)?.get(hash)?.some(isSimilar) === true) return true;
    for (const [other, buckets] of this.families) {
      if (other === family) continue;
      for (const bucket of buckets.values()) if (bucket.some(isSimilar)) return true;
    }
    return false;
  }
}

/** Similar values of one family have the same hash. */
class Fingerprint {
  family = '';
  hash = '';
  private nodes = 0;

  constructor(value: Value) {
    this.visit(value);
  }

  private visit(held: Value): void {
    const value = plain(held);
    this.nodes++;
    if (typeof value === 'string') this.hash += hashOfText(value);
    else if (typeof value !== 'object' || value === null) this.hash += String(value);
    else if (value.kind === 'Number') this.hash += String(toDouble(value));
    else if (value.kind === 'Key') this.hash += hashOfText(value.name);
    else if (value.kind === 'Array') for (const item of value.toArray()) this.visit(item);
    else if (value.kind === 'Object') {
      for (let index = 0; index < value.size; index++) {
        this.hash += value.nameAt(index);
        this.visit(value.valueAt(index));
      }
    } else {
      this.family += `${String(this.nodes)}${value.kind}`;
      if (isTemporal(value)) this.hash += temporalHash(value);
      else if (value.kind === 'Binary') this.hash += toText(value);
    }
    this.hash += ',';
  }
}

/** A text hashes like the number or the boolean that it coerces to. */
function hashOfText(text: string): string {
  const number = parseNumber(text);
  if (number !== undefined) return String(toDouble(number));
  return text.length <= 'false'.length ? text.toLowerCase() : text;
}
