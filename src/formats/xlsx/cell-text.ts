/** A cell's text spells the characters that XML forbids as `_x001B_`, and a real `_x` of that shape as `_x005F_x`. */

const ESCAPE = /_x([\da-f]{4})_/gi;
const NEEDS_ESCAPE = /[&<>"\p{Cs}\ufffe\uffff]|(?![\t\n])\p{Cc}|_(?=[xX][\da-fA-F]{4})/gu;
const ENTITIES: Readonly<Partial<Record<string, string>>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text that the XML reader has already read. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(ESCAPE, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Ready to stand in an element or an attribute. */
export function escapeText(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}
