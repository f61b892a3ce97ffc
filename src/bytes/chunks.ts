import { Failure } from '../diagnostics/failure.js';
import { joinChunks, type ByteSource, type ChunkReader } from '../values/binary.js';

export interface Chunk {
  readonly data: Uint8Array;
  readonly index: number;
  readonly offset: number;
  readonly length: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

export const DEFAULT_CHUNK_SIZE = 65_536;

/** A function that gives the next chunk. It holds one chunk, and the start of the next to know which is the last. */
export function chunker(source: ByteSource, chunkSize: number): () => Chunk | undefined {
  if (!(chunkSize >= 1))
    throw new Failure('CHUNKING:INVALID_CHUNK_SIZE', `The chunk size must be at least 1, not ${chunkSize}.`);
  const size = Math.floor(chunkSize);
  let reader: ChunkReader | undefined;
  let rest: Uint8Array | undefined = new Uint8Array(0);
  let index = 0;
  const fill = (): Uint8Array | undefined => {
    try {
      while (rest?.length === 0) rest = (reader ??= source.open()).read();
      return rest;
    } catch (thrown) {
      if (thrown instanceof Failure && thrown.phase === 'limit') throw thrown;
      const reason = thrown instanceof Failure || thrown instanceof Error ? thrown.message : String(thrown);
      throw new Failure('CHUNKING:READ_ERROR', `Cannot read the chunk at offset ${index * size}: ${reason}`);
    }
  };
  return () => {
    const pieces: Uint8Array[] = [];
    let length = 0;
    for (let bytes = fill(); bytes !== undefined && length < size; bytes = fill()) {
      pieces.push(bytes.subarray(0, size - length));
      rest = bytes.subarray(size - length);
      length += bytes.length - rest.length;
    }
    if (length === 0) return undefined;
    return {
      data: joinChunks(pieces),
      index,
      offset: index * size,
      length,
      isFirst: index++ === 0,
      isLast: rest === undefined,
    };
  };
}
