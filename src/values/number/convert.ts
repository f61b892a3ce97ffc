import { Failure } from '../../diagnostics/failure.js';
import { Exact, fromDecimal, SMALLEST_PLAIN, toBoundedDecimal, type Num } from './big-decimal.js';

/** The nearest double, which may be infinite. Equal Numbers give the same one. */
export function toDouble(number: Num): number {
  return typeof number === 'number' ? number : number.value.toNumber();
}

/** The Number that a double's shortest text spells. */
export function fromDouble(double: number): Num {
  const size = Math.abs(double);
  if (size >= SMALLEST_PLAIN && size <= Number.MAX_SAFE_INTEGER) return double;
  if (!Number.isFinite(double)) {
    throw new Failure('InvalidNumberException', `${String(double)} is not a Number: DataWeave numbers are finite.`);
  }
  const value = new Exact(double);
  return fromDecimal(value, size < 1e21 ? 0 : value.precision() - 1 - value.e);
}

export function fromBigInt(integer: bigint): Num {
  const double = Number(integer);
  return Number.isSafeInteger(double) ? double : fromDecimal(new Exact(integer.toString()));
}

/** Drops the fraction. */
export function toBigInt(number: Num): bigint {
  return BigInt(typeof number === 'number' ? Math.trunc(number) : toBoundedDecimal(number).truncated().toFixed());
}

/** Drops the fraction, for an index or a count. Past 2^53 the result is approximate, or infinite. */
export function truncate(number: Num): number {
  return (typeof number === 'number' ? Math.trunc(number) : number.value.truncated().toNumber()) + 0;
}

export function isWhole(number: Num): boolean {
  return typeof number === 'number' ? Number.isInteger(number) : number.scale <= 0;
}
