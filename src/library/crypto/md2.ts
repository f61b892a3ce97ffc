/** MD2, as RFC 1319 defines it. The packages that offer it take only text. */
import { Decimal } from 'decimal.js';

const BLOCK = 16;
const ROUNDS = 18;

let substitution: Uint8Array | undefined;

/** The standard's table is a shuffle of the bytes, with the digits of pi as its dice. */
function shuffledByPi(): Uint8Array {
  const digits = Decimal.clone({ defaults: true, precision: 800 }).acos(-1).toFixed().replace('.', '');
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  let used = 0;
  for (let size = 2; size <= 256;) {
    const width = size > 100 ? 3 : size > 10 ? 2 : 1;
    const roll = Number(digits.slice(used, (used += width)));
    if (roll >= size * Math.floor(10 ** width / size)) continue;
    [table[roll % size], table[size - 1]] = [table[size - 1], table[roll % size]];
    size++;
  }
  return table;
}

export function md2(message: Uint8Array): Uint8Array {
  const table = (substitution ??= shuffledByPi());
  const padding = BLOCK - (message.length % BLOCK);
  const end = message.length + padding;
  const bytes = new Uint8Array(end + BLOCK).fill(padding, 0, end);
  bytes.set(message);
  for (let at = 0, last = 0; at < end; at++) last = bytes[end + (at % BLOCK)] ^= table[bytes[at] ^ last];

  const state = new Uint8Array(3 * BLOCK);
  for (let start = 0; start < bytes.length; start += BLOCK) {
    for (let at = 0; at < BLOCK; at++) state[2 * BLOCK + at] = (state[BLOCK + at] = bytes[start + at]) ^ state[at];
    for (let round = 0, last = 0; round < ROUNDS; last = (last + round++) & 0xff) {
      for (let at = 0; at < state.length; at++) last = state[at] ^= table[last];
    }
  }
  return state.slice(0, BLOCK);
}
