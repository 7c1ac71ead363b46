import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { testFolder } from './support/scenario.ts';

const PACKAGES = ['protocol', 'runtime', 'monitor', 'department', 'documents', 'kind', 'cli'];
/** The rules have never heard of `dock`. */
const AGENTS = ['ward', 'dock', 'coordinator'];
const UNLISTED = '@parley/documents';

/** The rule that is broken, or null; a file; its text. */
const CASES = [
  [null, 'packages/runtime/src/a.ts', "import '@parley/protocol';"],
  [null, 'packages/cli/src/kinds.ts', "import '@parley/dock';"],
  [null, 'packages/cli/src/page/main.ts', "import '@parley/dock/page';"],
  [null, 'agents/dock/agent/a.ts', "import '@parley/department'; import '../model/a.ts';"],
  [null, 'agents/dock/page/a.tsx', "import type { A } from '../agent/a.ts'; import '../model/a.ts'; <p />;"],
  [null, 'agents/dock/test/a.ts', "import 'node:fs'; import '../../../packages/runtime/src/a.ts';"],
  [null, 'agents/dock/model/a.ts', ''],
  [null, 'agents/dock/commands/a.ts', "import 'node:fs'; import '../agent/a.ts';"],
  ['no-circles', 'packages/runtime/src/one.ts', "import type { B } from './other.ts';"],
  [null, 'packages/runtime/src/other.ts', "import type { A } from './one.ts';"],
  ['package-layers', 'packages/protocol/src/a.ts', "export * from '@parley/runtime';"],
  ['package-layers', 'packages/department/src/a.ts', "await import('@parley/runtime');"],
  ['package-layers', 'packages/kind/src/a.ts', "import '@parley/coordinator';"],
  ['nothing-imports-cli', 'agents/dock/commands/b.ts', "import type { A } from '@parley/cli';"],
  ['kinds-only-through-registries', 'packages/cli/src/a.ts', "import '@parley/dock';"],
  ['no-agent-imports-another', 'agents/dock/commands/c.ts', "import '@parley/ward';"],
  ['model-layer', 'agents/dock/model/b.ts', "import type { A } from '../agent/a.ts';"],
  ['solver-layer', 'agents/dock/solver/a.ts', "import '@parley/protocol';"],
  ['agent-layer', 'agents/dock/agent/b.ts', "import '../commands/a.ts';"],
  ['agent-layer', 'agents/coordinator/src/a.ts', "import '@parley/runtime';"],
  ['files-layer', 'agents/dock/files/a.ts', "import '../agent/a.ts';"],
  ['no-io', 'agents/dock/agent/c.ts', "import 'node:fs';"],
  ['no-io', 'packages/protocol/src/b.ts', "import 'node:net';"],
  ['page-runs-in-a-browser', 'agents/dock/page/b.tsx', "import { a } from '../agent/a.ts'; <p />;"],
  ['page-runs-in-a-browser', 'packages/monitor/src/page/a.ts', "import 'node:path';"],
  ['only-pages-import-pages', 'agents/dock/commands/d.ts', "import type { A } from '../page/a.tsx';"],
  ['relative-import-stays-in-workspace', 'packages/runtime/src/b.ts', "import '../../protocol/index.ts';"],
  ['listed-in-package-json', 'packages/kind/src/b.ts', `import '${UNLISTED}';`],
  ['listed-in-package-json', 'packages/kind/src/c.ts', "import 'stray';"],
  ['resolvable', 'packages/kind/src/d.ts', "import './missing.ts';"],
];

function writeProject(root) {
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content));
  };
  const folders = [...PACKAGES.map((name) => `packages/${name}`), ...AGENTS.map((name) => `agents/${name}`)];
  const nameOf = (folder) => `@parley/${posix.basename(folder)}`;
  const listed = folders.map(nameOf).filter((name) => name !== UNLISTED);
  const dependencies = Object.fromEntries(listed.map((name) => [name, '*']));
  const exports = { '.': './index.ts', './page': './page/a.tsx' };
  write('package.json', { workspaces: ['packages/*', 'agents/*'] });
  write('node_modules/stray/index.js', '');
  write('node_modules/stray/package.json', { name: 'stray' });
  mkdirSync(join(root, 'node_modules/@parley'));
  for (const folder of folders) {
    write(`${folder}/package.json`, { name: nameOf(folder), exports, dependencies });
    write(`${folder}/index.ts`, '');
    symlinkSync(join(root, folder), join(root, 'node_modules', nameOf(folder)), 'junction');
  }
  for (const [, file, text] of CASES) write(file, text);
}

it('each import rule catches its breach, and nothing else', () => {
  const root = testFolder();
  writeProject(root);
  const command = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const flags = ['--config', resolve('.dependency-cruiser.mjs'), '--output-type', 'json'];
  const { stdout, stderr } = spawnSync(process.execPath, [command, 'packages', 'agents', ...flags], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  const found = JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${from}: ${rule.name}`);
  expect(found.sort()).toEqual(CASES.flatMap(([rule, file]) => (rule ? `${file}: ${rule}` : [])).sort());
});
