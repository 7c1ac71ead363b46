import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand } from './support/command.ts';
import { testFolder } from './support/scenario.ts';

// The wards' starter is run by the test of the package.
it.each([
  ['factories', /^Transfers$/m],
  ['terminals', /^Deals between terminals$/m],
])('the %s starter runs at once, and makes a deal', async (template, deals) => {
  const folder = join(testFolder(), 'my plans');
  const path = join(folder, 'scenario.yaml');
  expect((await runCommand('init', folder, '--template', template)).stdout).toContain(
    `parley simulate '${path}'`,
  );
  const { status, stdout } = await runCommand('simulate', path);
  expect(status).toBe(0);
  expect(stdout).toMatch(deals);
  expect(stdout).toMatch(/Settled at/);
});

it('writes nothing where one of its files exists', async () => {
  const folder = testFolder();
  writeFileSync(join(folder, 'surgery.yaml'), 'mine');
  expect(await runCommand('init', folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/surgery\.yaml: this exists already/),
  });
  expect(readdirSync(folder)).toEqual(['surgery.yaml']);
  expect(readFileSync(join(folder, 'surgery.yaml'), 'utf8')).toBe('mine');
});
