import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

/** For `options.modules`: finds modules and `classpath://` resources in the first of `folders` that has them. */
export function modulesIn(...folders: readonly string[]): (path: string) => string | undefined {
  return (path) => {
    for (const folder of folders) {
      const file = resolve(folder, `./${path}`);
      if (isInside(folder, file) && isFile(file)) return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    }
    return undefined;
  };
}

/** A script needs no permission to name a resource, so `..` must not lead out of the folder. */
function isInside(folder: string, file: string): boolean {
  const route = relative(folder, file);
  return !isAbsolute(route) && route.split(sep)[0] !== '..';
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
