import { expect, it } from 'vitest';
import { importsIn, objectionTo } from '../scripts/import-rules.ts';

const objection = (folder, specifier) => {
  const workspace = {
    folder,
    name: `@parley/${folder.split('/')[1]}`,
    dependencies: ['@parley/roster', specifier],
  };
  return objectionTo(workspace, `${folder}/src/file.ts`, specifier);
};

it('finds static, type, bare and dynamic imports', () => {
  const source = "import type { A } from 'a';\nimport 'b';\nexport * from './c.ts';\nawait import('d');";
  expect(importsIn(source)).toEqual(['a', 'b', './c.ts', 'd']);
});

it.each([
  ['agents/ward', '@parley/roster'],
  ['packages/simulator', '@parley/runtime'],
  ['packages/cli', '@parley/ward'],
])('lets %s import %s', (folder, specifier) => {
  expect(objection(folder, specifier)).toBeNull();
});

it.each([
  ['packages/roster', '@parley/protocol'],
  ['packages/protocol', '@parley/roster'],
  ['packages/runtime', '@parley/ward'],
  ['agents/other', '@parley/ward'],
  ['agents/ward', 'node:fs'],
  ['agents/ward', '../../../packages/runtime/src/step.ts'],
])('does not let %s import %s', (folder, specifier) => {
  expect(objection(folder, specifier)).toEqual(expect.any(String));
});
