import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand } from './support/command.ts';
import { testFolder } from './support/scenario.ts';

async function expectKept(data, table) {
  const before = readFileSync(table, 'utf8');
  const { status, stderr } = await runCommand('solve', data, '--work', '1', '--out', table);
  expect([status, stderr]).toEqual([2, expect.stringContaining('the plan would overwrite it')]);
  expect(readFileSync(table, 'utf8')).toBe(before);
}

it('a plan is not written over the table of orders that its shop names', async () => {
  const folder = testFolder();
  const [shop, orders] = [join(folder, 'shop.yaml'), join(folder, 'orders.csv')];
  writeFileSync(shop, JSON.stringify({ kind: 'shop', machines: ['M1'], ordersFile: orders }));
  writeFileSync(orders, 'order,machine,minutes\nJ1,M1,5\n');
  await expectKept(shop, orders);
});

it('a plan is not written over a table in its department’s folder', async () => {
  const folder = testFolder();
  await runCommand('init', folder, '--format', 'csv');
  await expectKept(join(folder, 'medicine'), join(folder, 'medicine', 'staff.csv'));
});
