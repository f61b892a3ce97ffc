import { limitExceeded } from '../diagnostics/limits.js';
import { run } from './context.js';

/** Call before building a string whose length a script controls. */
export function checkLength(length: number): void {
  if (length > run.limits.stringLength) throw limitExceeded('The length of this string', 'stringLength', run.limits);
}
