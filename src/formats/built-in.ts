import type { Format } from './format.js';

export const BUILT_IN_FORMATS: readonly Format[] = [];
