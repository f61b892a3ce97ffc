/** Options cross to a worker by structured clone, which carries neither functions nor sources. Those stay, and are called. */
import { bytesOf, contentOf } from '../engine/reading.js';
import { isSource, source, type Source } from '../formats/source.js';
import type { ChunkReader } from '../values/binary.js';

const MARK = '\0dataweave';
/** As deep as `options.inputs.error.errorMessage.payload`. */
const MAX_DEPTH = 5;

type Remote =
  | { readonly [MARK]: 'function'; readonly id: number }
  | { readonly [MARK]: 'source'; readonly id: number; readonly rest: Omit<Source, 'content'> };
type Callable = (...args: unknown[]) => unknown;

function mapPlain(data: unknown, depth: number, replace: (part: unknown) => unknown): unknown {
  const replaced = replace(data);
  if (replaced !== data || depth > MAX_DEPTH || typeof data !== 'object' || data === null) return replaced;
  const inner = (part: unknown): unknown => mapPlain(part, depth + 1, replace);
  if (Array.isArray(data)) return data.map(inner);
  return data.constructor === Object
    ? Object.fromEntries(Object.entries(data).map(([name, part]) => [name, inner(part)]))
    : data;
}

/** The side that owns the functions and sources. */
export class Exported {
  private readonly functions: Callable[] = [];

  send(data: unknown): unknown {
    return mapPlain(data, 0, (part): unknown => {
      if (typeof part === 'function') return { [MARK]: 'function', id: this.functions.push(part as Callable) - 1 };
      if (!isSource(part)) return part;
      const { content, ...rest } = part;
      if (typeof content === 'string' || content instanceof Uint8Array) return { [MARK]: 'source', id: -1, rest: part };
      const open = (): number => {
        const reader = bytesOf(contentOf(content)).open();
        return this.functions.push(() => reader.read()) - 1;
      };
      return { [MARK]: 'source', id: this.functions.push(open) - 1, rest };
    });
  }

  call(id: number, args: unknown[]): unknown {
    return this.functions[id](...args);
  }
}

export function received(data: unknown, call: (id: number, args: unknown[]) => unknown): unknown {
  return mapPlain(data, 0, (part) => {
    if (typeof part !== 'object' || part === null || !(MARK in part)) return part;
    const remote = part as Remote;
    if (remote[MARK] === 'function') return (...args: unknown[]) => call(remote.id, args);
    const open = (): ChunkReader => {
      const read = call(remote.id, []) as number;
      return { read: () => call(read, []) as Uint8Array | undefined };
    };
    return { ...source({ size: undefined, open }, remote.rest.mimeType), ...remote.rest };
  });
}
