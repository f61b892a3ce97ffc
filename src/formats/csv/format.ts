import type { Format } from '../format.js';
import { csvReader } from './reader.js';
import { csvWriter } from './writer.js';

export const csvFormat: Format = {
  id: 'csv',
  mimeTypes: ['application/csv', '*/csv'],
  extensions: ['.csv'],
  binary: false,
  reader: csvReader,
  writer: csvWriter,
};
