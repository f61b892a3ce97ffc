import { dwFormat } from './dw/format.js';
import type { Format } from './format.js';

export const BUILT_IN_FORMATS: readonly Format[] = [dwFormat];
