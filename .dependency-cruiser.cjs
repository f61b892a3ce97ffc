/** Each layer may import only those before it. */
const LAYERS = [
  'diagnostics/',
  'values/',
  'patterns/',
  'bytes/',
  'coercion/',
  'syntax/',
  'analysis/',
  'evaluator/',
  'library/',
  'formats/',
  'engine/',
  'index\\.ts',
  'node(/|\\.ts)',
  'testing/',
  '(cli|playground)/',
];

const under = (layers) => `^src/(${layers.join('|')})`;

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: 'layer-order',
      severity: 'error',
      from: { path: under([layer]) },
      to: { path: under(LAYERS.slice(index + 1)) },
    })),
    {
      name: 'library-and-formats-know-only-values',
      severity: 'error',
      from: { path: under(['library/', 'formats/']) },
      to: { path: under(['syntax/', 'analysis/', 'evaluator/']) },
    },
    {
      name: 'runs-in-a-browser',
      severity: 'error',
      from: { path: '^src/', pathNot: under(['node(/|\\.ts)', 'cli/']) },
      to: { path: under(['node(/|\\.ts)', 'cli/']) },
    },
    {
      name: 'no-node-modules-in-a-browser',
      severity: 'error',
      from: { path: '^src/', pathNot: under(['node(/|\\.ts)', 'cli/']) },
      to: { dependencyTypes: ['core'] },
    },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    // Without `node`, so that `#platform` resolves as it does for a browser.
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
