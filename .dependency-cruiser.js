/** A layer may import itself and the layers named here, and no other. */
const LAYERS = {
  engine: [],
  platform: [],
  serving: ['engine'],
  drafting: ['engine'],
  features: ['platform', 'serving', 'drafting', 'engine'],
  graphql: ['features', 'platform', 'engine'],
  openapi: ['features', 'platform', 'engine'],
  cli: ['serving', 'engine'],
  web: ['drafting', 'engine'],
};

/** It hands the Worker its settings, and so must know their names. */
const LOCAL_RUNTIME = '^src/cli/serve/runtime\\.ts$';

const PURE_PACKAGES = [
  'acorn',
  'diff',
  'fflate',
  'graphql',
  'jsonc-parser',
  'liquidjs',
  'modern-tar',
  're2js',
  'semver',
  'zod',
];

const forbidden = [
  ...Object.entries(LAYERS).map(([layer, allowed]) => ({
    name: `${layer}-imports-one-way`,
    from: { path: `^src/${layer}/`, pathNot: LOCAL_RUNTIME },
    to: { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
  })),
  {
    name: 'local-runtime-knows-only-the-settings',
    from: { path: LOCAL_RUNTIME },
    to: { path: '^src/', pathNot: '^src/(cli/|platform/config/variables\\.ts$)' },
  },
  {
    name: 'engine-is-pure',
    from: { path: '^src/engine/' },
    to: { pathNot: ['^src/engine/', `^node_modules/(${PURE_PACKAGES.join('|')})/`, '^(node:)?zlib$'] },
  },
  {
    name: 'features-meet-at-their-index',
    from: { path: '^src/features/([^/]+)/', pathNot: '/tables\\.ts$' },
    to: { path: '^src/features/', pathNot: ['^src/features/$1/', '/index\\.ts$'] },
  },
  {
    // A foreign key needs the other feature's table, and drizzle-kit cannot load the rest of a feature.
    name: 'tables-import-only-tables',
    from: { path: '^src/features/.+/tables\\.ts$' },
    to: { path: '^src/features/', pathNot: '/tables\\.ts$' },
  },
  {
    name: 'features-are-entered-at-their-index',
    from: { pathNot: '^src/features/' },
    to: { path: '^src/features/', pathNot: '/index\\.ts$' },
  },
  { name: 'no-cycles', from: {}, to: { circular: true } },
  { name: 'no-unresolved-imports', from: {}, to: { couldNotResolve: true, pathNot: '^cloudflare:' } },
];

export default {
  forbidden: forbidden.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
