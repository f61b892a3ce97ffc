import { fromDecimal, toBoundedDecimal, type Num } from './big-decimal.js';

// Adding zero turns `-0` into `0`.

/** Halves go away from zero. */
export function round(number: Num): Num {
  if (typeof number === 'number') return (number < 0 ? -Math.round(-number) : Math.round(number)) + 0;
  return fromDecimal(toBoundedDecimal(number).round());
}

export function floor(number: Num): Num {
  return typeof number === 'number' ? Math.floor(number) : fromDecimal(toBoundedDecimal(number).floor());
}

export function ceil(number: Num): Num {
  return typeof number === 'number' ? Math.ceil(number) + 0 : fromDecimal(toBoundedDecimal(number).ceil());
}
