import { run } from '../../values/context.js';
import type { PropertyTable, Reader } from '../format.js';
import { wholeText } from '../whole-text.js';
import { readData } from './data-reader.js';

const PROPERTIES = {
  privileges: {
    type: 'String',
    default: '',
    doc: 'What the script may use, such as `"Resource,Environment"`. It never gets more than the run that reads it.',
  },
  onlyData: {
    type: 'Boolean',
    default: false,
    doc: 'Reads one literal value and evaluates nothing. Otherwise the input runs as a script.',
  },
  externalResources: { type: 'Boolean', default: false, doc: 'Has no effect: use `privileges`.' },
  javaModule: { type: 'Boolean', default: false, doc: 'Has no effect: there is no Java.' },
} as const satisfies PropertyTable;

export const dwReader: Reader<typeof PROPERTIES> = {
  properties: PROPERTIES,
  read(input, properties) {
    const source = wholeText(input);
    if (properties.onlyData) return readData(source);
    const privileges = properties.privileges.match(/[^,\s]+/g) ?? [];
    return run.host.evaluate({ file: source.file, script: source.text, privileges }).value;
  },
};
