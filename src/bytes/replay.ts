import type { ByteSource, ChunkReader } from '../values/binary.js';

/** Where bytes wait to be read again. */
export interface ByteStore {
  readonly size: number;
  append(chunk: Uint8Array): void;
  /** One chunk of the bytes from `position`, which must be below `size`. */
  readAt(position: number): Uint8Array;
}

export const CHUNK_SIZE = 65_536;

/** Reads `reader` only as far as someone asks, and keeps what it gave in `store` for the passes that are behind. */
export function replayable(reader: ChunkReader, store: ByteStore): ByteSource {
  let ended = false;
  const chunkAt = (position: number): Uint8Array | undefined => {
    if (position < store.size) return store.readAt(position);
    const chunk = ended ? undefined : reader.read();
    if (chunk === undefined) ended = true;
    else store.append(chunk);
    return chunk;
  };
  return { size: undefined, open: () => readerFrom(chunkAt) };
}

/** One pass over bytes that are found by their position. */
export function readerFrom(chunkAt: (position: number) => Uint8Array | undefined): ChunkReader {
  let position = 0;
  return {
    read() {
      const chunk = chunkAt(position);
      position += chunk?.length ?? 0;
      return chunk;
    },
  };
}

/** Grows block by block, so that growing copies nothing. */
export class MemoryStore implements ByteStore {
  size = 0;
  private readonly blocks: Uint8Array[] = [];

  constructor(
    private readonly initialSize = CHUNK_SIZE,
    private readonly increment = CHUNK_SIZE,
  ) {}

  append(chunk: Uint8Array): void {
    for (let rest = chunk; rest.length > 0;) {
      const room = this.blockFrom(this.size);
      const count = Math.min(room.length, rest.length);
      room.set(rest.subarray(0, count));
      this.size += count;
      rest = rest.subarray(count);
    }
  }

  readAt(position: number): Uint8Array {
    return this.blockFrom(position).subarray(0, Math.min(CHUNK_SIZE, this.size - position));
  }

  /** The rest of the block that holds `position`, allocated if it is new. */
  private blockFrom(position: number): Uint8Array {
    const past = position - this.initialSize;
    const index = past < 0 ? 0 : 1 + Math.floor(past / this.increment);
    this.blocks[index] ??= new Uint8Array(past < 0 ? this.initialSize : this.increment);
    return this.blocks[index].subarray(past < 0 ? position : past % this.increment);
  }
}
