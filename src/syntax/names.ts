/** Words that are never names, not even as a key or after a dot. */
export const RESERVED_WORDS = [
  ...['if', 'else', 'unless', 'using', 'do', 'case', 'as', 'is', 'and', 'or', 'default', 'null', 'true', 'false'],
  ...['input', 'output', 'var', 'fun', 'type', 'ns', 'import', 'throw', 'for', 'yield', 'enum', 'private', 'async'],
] as const;

export function isReserved(word: string): boolean {
  return (RESERVED_WORDS as readonly string[]).includes(word);
}

/** Whether a key can be written without quotes. */
export function isBareName(text: string): boolean {
  return /^[A-Za-z]\w*$/.test(text) && !isReserved(text);
}
