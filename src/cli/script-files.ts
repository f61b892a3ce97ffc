import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Folders that hold other people's files, or copies of one's own. */
const PASSED_OVER = /^(node_modules|target|\..+)$/;

/** `path` if it is not a folder, or else the files under it whose name matches, in order. */
export function filesAt(path: string, wanted: RegExp): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const entries = readdirSync(path, { withFileTypes: true }).sort((left, right) => (left.name < right.name ? -1 : 1));
  return entries.flatMap((entry) => {
    if (entry.isDirectory()) return PASSED_OVER.test(entry.name) ? [] : filesAt(join(path, entry.name), wanted);
    return wanted.test(entry.name) ? [join(path, entry.name)] : [];
  });
}

export const SCRIPT_FILE = /\.(dwl|dw|wev)$/i;
