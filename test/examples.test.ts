import { expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand } from './support/command.ts';
import { quickExample } from './support/scenario.ts';

it.each([
  ['hospital', [/Who lent whom\n.*Nurse +From +To\n +\w{3} \d+ /, /this run saved [1-9]/]],
  ['factories', [/^Transfers$/m, /^Quotes$/m, /^Interruptions$/m]],
  ['supply-chain', [/^Delivery windows were last agreed/m, /^Repairs$/m]],
  ['transit', [/^Deals between terminals$/m, /a vehicle from minute/, /ferry-2 is 12 minutes late/]],
])('the %s example runs to the end', async (name, sections) => {
  const baseline = name === 'hospital' ? ['--baseline', 'isolated'] : [];
  const { status, stdout } = await runCommand('simulate', quickExample(name), ...baseline);
  expect(status).toBe(0);
  for (const section of sections) expect(stdout).toMatch(section);
  expect(stdout).toMatch(/Settled at a cost of \d+/);
});

it.skipIf(!hasBroker)('the region example settles with all kinds of department on one broker', async () => {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const { stdout } = await runCommand(
    'up',
    quickExample('region'),
    '--nats',
    broker.url,
    '--until-settled',
    '--json',
  );
  const { settled, violations, agents } = JSON.parse(stdout);
  expect({ settled, violations }).toEqual({ settled: true, violations: [] });
  for (const id of ['intensive-care', 'harbour']) expect(agents[id].repairs).not.toEqual([]);
  expect(agents['town-hall'].decisions.horizon).toBe(6);
});
