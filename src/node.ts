export type { Chunk } from './bytes/chunks.js';
export { fileSource, readChunked, type FileSourceOptions } from './node/file-source.js';
export { modulesIn } from './node/module-folders.js';
export type { RepeatableStrategy } from './node/repeatable.js';
export { transformStream, type StreamOptions } from './node/transform-stream.js';
