import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { readText } from './files.js';
import { filesAt } from './script-files.js';

/** A Mule application or a DataWeave library, in Maven's layout. */
export interface Project {
  readonly root: string;
  /** Where its modules and resources are. */
  readonly folders: readonly string[];
  /** The files that its flows name as configuration properties, where the name holds no placeholder. */
  readonly propertyFiles: readonly string[];
}

const MARKERS = ['mule-artifact.json', 'src/main/mule', 'src/main/dw', 'src/test/dw'];
const FOLDERS = ['src/main/dw', 'src/main/resources', 'src/test/dw', 'src/test/resources'];

const known = new Map<string, Project>();

/** The project that `folder` is in, if any. */
export function findProject(folder: string): Project | undefined {
  for (let root = resolve(folder); ; root = dirname(root)) {
    if (MARKERS.some((marker) => existsSync(join(root, marker)))) return known.get(root) ?? load(root);
    if (root === dirname(root)) return undefined;
  }
}

function load(absolute: string): Project {
  const root = relative('.', absolute) || '.';
  const folders = FOLDERS.map((folder) => join(root, folder));
  const flows = existsSync(join(root, 'src/main/mule')) ? filesAt(join(root, 'src/main/mule'), /\.xml$/) : [];
  const named = flows.flatMap((file) => [
    ...readText(file).matchAll(/<(?:configuration-properties|secure-properties:config)\s[^>]*?\bfile="([^"$]+)"/g),
  ]);
  const propertyFiles = named.flatMap(([, name]) => folders.map((folder) => join(folder, name)).find(existsSync) ?? []);
  const project = { root, folders, propertyFiles };
  known.set(absolute, project);
  return project;
}
