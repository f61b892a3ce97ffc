import { createRequire } from 'node:module';
import type { Platform } from '../engine/platform.js';
import { sleep } from './descriptors.js';
import { fetchUrl } from './fetch-url.js';
import { fileBytes } from './file-bytes.js';
import { repeatable } from './repeatable.js';

const MB = 2 ** 20;
/** V8 counts the young generation in its limit, but long-lived data cannot go there. */
const YOUNG_GENERATION = 48 * MB;
/** Past four fifths V8 gives up on collections that free little, and one growing array can take the rest at once. */
const USABLE_SHARE = 0.75;

let v8: typeof import('node:v8') | undefined;

function memoryIsLow(needed: number): boolean {
  // Loaded on first use: short runs never ask, and it would add to their start-up.
  v8 ??= createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used + needed > (limit - YOUNG_GENERATION) * USABLE_SHARE;
}

export const platform: Platform = {
  readFile: fileBytes,
  fetchUrl,
  environment: () => process.env,
  sleep,
  memoryIsLow,
  spool: repeatable,
};
