import type { Options } from '../options.js';

/** Does what Mule does to a script before DataWeave sees it: drops `#[…]` around it, and fills `${key}` placeholders. */
export function withoutMuleSyntax(text: string, { properties }: Options): string {
  // Blanks keep every position where it was.
  const bare = text.replace(/^\uFEFF/, ' ').replace(/^(\s*)#\[([^]*)\](\s*)$/, '$1  $2 $3');
  if (properties === undefined) return bare;
  return bare.replace(/\$\{([\w.:-]+)\}/g, (placeholder, key: string) => {
    const found = [key, key.replace(/^secure::/, '')].find((name) => Object.hasOwn(properties, name));
    return found === undefined ? placeholder : String(properties[found]);
  });
}
