// The layers of the project. dependency-cruiser needs a compiler API to tell a type-only import from another, and
// TypeScript 7 has none. So package.json installs version 6 as `typescript`, and `tsc` is `@typescript/native`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const WORKSPACE = '^((?:packages|agents)/[^/]+)/';
const TESTS = '^(?:packages|agents)/[^/]+/test/';
const KIND = '^(agents/(?!coordinator/)[^/]+)/';
const PAGE = '^(?:packages/[^/]+/src|agents/[^/]+)/page/';
const REGISTRIES = '^packages/cli/src/(?:kinds|page/main)\\.ts$';

/** What each package may import of the others. `kind` and `cli` have rules of their own. */
const PACKAGE_LAYERS = {
  protocol: [],
  anytime: [],
  documents: [],
  coordination: ['protocol'],
  department: ['protocol', 'coordination'],
  runtime: ['protocol'],
  simulator: ['protocol', 'runtime'],
  monitor: ['protocol', 'runtime'],
};

const packages = (names) => names.map((name) => `^packages/${name}/`);

/** No rule of this form binds a test. In `to`, `$1` is the first group of `from`. */
const forbid = (name, from, to, exempt = []) => ({
  name,
  severity: 'error',
  from: { path: from, pathNot: [TESTS, ...exempt] },
  to,
});

/** Of the project's own files, `from` may import only the `allowed`. */
const allowOnly = (name, from, allowed) => forbid(name, from, { path: WORKSPACE, pathNot: allowed });

const workspaces = ['packages', 'agents']
  .flatMap((parent) => readdirSync(parent).map((name) => `${parent}/${name}`))
  .filter((folder) => existsSync(`${folder}/package.json`))
  .map((folder) => ({ folder, ...JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) }));

/** npm links every workspace at the root, so one that is not listed would resolve all the same. */
function allowListedWorkspaces({ folder, dependencies = {} }) {
  const listed = workspaces.filter(({ name }) => name in dependencies).map((each) => `^${each.folder}/`);
  return allowOnly('listed-in-package-json', `^${folder}/`, [`^${folder}/`, ...listed]);
}

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    forbid('resolvable', WORKSPACE, { couldNotResolve: true }),
    forbid('listed-in-package-json', WORKSPACE, { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] }),
    ...workspaces.map(allowListedWorkspaces),
    forbid('relative-import-stays-in-workspace', WORKSPACE, {
      dependencyTypes: ['local'],
      dependencyTypesNot: ['aliased'],
      pathNot: ['^$1/', '^package\\.json$'],
    }),

    ...Object.entries(PACKAGE_LAYERS).map(([name, allowed]) =>
      allowOnly('package-layers', `^packages/${name}/`, packages([name, ...allowed])),
    ),
    forbid('package-layers', '^packages/kind/', { path: '^agents/' }),
    forbid('nothing-imports-cli', WORKSPACE, { path: '^packages/cli/' }, ['^packages/cli/']),
    forbid('kinds-only-through-registries', '^packages/', { path: KIND }, [REGISTRIES]),
    forbid('no-agent-imports-another', '^(agents/[^/]+)/', { path: '^agents/', pathNot: '^$1/' }),

    allowOnly('model-layer', `${KIND}model/`, ['^$1/model/']),
    allowOnly('solver-layer', `${KIND}solver/`, ['^$1/(?:model|solver)/', ...packages(['anytime'])]),
    allowOnly('agent-layer', [`${KIND}agent/`, '^(agents/coordinator)/'].join('|'), [
      '^$1/(?:model|solver|agent)/',
      '^agents/coordinator/',
      ...packages(['anytime', 'protocol', 'coordination', 'department']),
    ]),
    forbid('files-layer', `${KIND}files/`, { path: '^$1/(?:agent/|commands/|kind\\.ts$)' }),
    forbid(
      'no-io',
      [
        `${KIND}(?:model|solver|agent)/`,
        '^agents/coordinator/',
        ...packages(['protocol', 'coordination', 'department']),
      ],
      { dependencyTypes: ['core'], pathNot: '^(?:node:)?(?:assert|util)(?:/|$)' },
    ),

    forbid('page-runs-in-a-browser', PAGE, { dependencyTypes: ['core'] }),
    forbid('page-runs-in-a-browser', PAGE, {
      path: WORKSPACE,
      pathNot: [PAGE, `${KIND}model/`],
      dependencyTypesNot: ['type-only'],
    }),
    forbid('only-pages-import-pages', WORKSPACE, { path: PAGE }, [PAGE]),
  ],
  options: {
    parser: 'tsc',
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(?:bench/peer/)?dist/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
