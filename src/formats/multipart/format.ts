import type { Format } from '../format.js';
import { multipartReader } from './reader.js';
import { multipartWriter } from './writer.js';

export const multipartFormat: Format = {
  id: 'multipart',
  mimeTypes: ['multipart/form-data', 'multipart/*'],
  extensions: ['.multipart'],
  binary: true,
  reader: multipartReader,
  writer: multipartWriter,
};
