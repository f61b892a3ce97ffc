import type { Format } from '../format.js';
import { dwReader } from './reader.js';
import { dwWriter } from './writer.js';

export const dwFormat: Format = {
  id: 'dw',
  mimeTypes: ['application/dw', '*/dw'],
  extensions: ['.dwl'],
  binary: false,
  reader: dwReader,
  writer: dwWriter,
};
