import type { NativeModule } from '../values/native.js';
import { arraysModule } from './arrays/module.js';
import { coreModule } from './core/module.js';
import { dataFormatModule } from './data-format/module.js';
import { diffModule } from './diff/module.js';
import { objectsModule } from './objects/module.js';
import { treeModule } from './tree/module.js';

export const NATIVE_MODULES: readonly NativeModule[] = [
  coreModule,
  arraysModule,
  objectsModule,
  treeModule,
  diffModule,
  dataFormatModule,
];
