const MAX_ENTRIES = 512;

/** Remembers what `compile` gave for each text. Patterns may come from data, so the table starts afresh when full. */
export function cached<T>(compile: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let compiled = known.get(text);
    if (compiled === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      known.set(text, (compiled = compile(text)));
    }
    return compiled;
  };
}
