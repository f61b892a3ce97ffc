import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { here } from './harness.js';

/** Each file of workloads/ is named WHAT.INPUT-FORMAT.dwl. */
export const WORKLOADS = readdirSync(here('workloads')).map((file) => {
  const [name, format] = file.split('.');
  const path = here(`workloads/${file}`);
  return { name, format, path, script: readFileSync(path, 'utf8') };
});

export function inputOf({ format }, folder) {
  return format === 'none' ? undefined : join(folder, `orders.${format}`);
}
