import { expect, it } from 'vitest';
import { ask } from '../packages/cli/src/explain/ask.ts';
import { runCommand } from './support/command.ts';

it('plans first when no plan is given, and refuses a question about another kind', async () => {
  const file = 'examples/factories/northgate.yaml';
  const { status, stdout } = await runCommand('explain', file, '--work', '5', '--json');
  const { orders, plan } = JSON.parse(stdout);
  expect([status, orders[0].causes.length > 0, plan.operations.length > 0]).toEqual([0, true, true]);
  expect(() => ask({ kind: 'shop' }, { day: '1' })).toThrow(
    '--day asks about a ward, but the file is a shop',
  );
});
