import { expect, it } from 'vitest';
import { runCommand } from './support/command.ts';
import { quickExample } from './support/scenario.ts';

it.each([
  ['hospital', [/Who lent whom\n.*Nurse +From +To\n +\w{3} \d+ /]],
  ['factories', [/^Transfers$/m, /^Quotes$/m, /^Interruptions$/m]],
  ['supply-chain', [/^Delivery windows were last agreed/m, /^Repairs$/m]],
])('the %s example runs to the end, and says what negotiation saved', async (name, sections) => {
  const { status, stdout } = await runCommand('simulate', quickExample(name), '--baseline', 'isolated');
  expect(status).toBe(0);
  for (const section of sections) expect(stdout).toMatch(section);
  expect(stdout).toMatch(/Settled at a cost of \d+.*\n.*this run saved [1-9]/);
});
