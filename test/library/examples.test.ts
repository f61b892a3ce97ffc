import { describe, expect, test } from 'vitest';
import { transform } from '../../src/index.js';
import { NATIVE_MODULES } from '../../src/library/modules.js';

describe.each(NATIVE_MODULES.filter(({ functions }) => functions.length > 0))(
  '$name',
  ({ name: module, functions }) => {
    const run = (expression: string) =>
      transform(`import * from ${module}\noutput application/dw ignoreSchema=true\n---\n${expression}`, undefined, {
        log: () => undefined,
        allow: { environment: true },
      }).text;

    for (const { name, examples } of functions) {
      test(name, () => {
        expect(examples).not.toEqual([]);
        for (const [expression, result] of examples) expect(run(expression), expression).toBe(run(result));
      });
    }
  },
);
