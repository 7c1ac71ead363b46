import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from '../../../../test/support/broker.ts';
import { runCommand, startCommand } from '../../../../test/support/command.ts';
import { arrives, order, ordersAt, site, slotsOf } from '../../../../test/support/factory.ts';
import { writeScenario } from '../../../../test/support/scenario.ts';

const job = (id, due) => order(id, [{ M1: 10 }, { M2: 5 }], { due });

const factories = (name) =>
  writeScenario({
    name,
    sites: { north: site(['M1', 'M2'], [job('J1', 15), job('J2', 16)]), south: site(['M1', 'M2']) },
    transfers: { cost: 1, minutes: 1 },
    events: [
      { at: 4, agent: 'north', type: 'breakdown', machine: 'M1', duration: 3 },
      arrives(30, 'south', job('K1', 45)),
    ],
  });

function expectTheBestPlan(result) {
  expect(result).toMatchObject({ settled: true, violations: [], cost: 4 });
  expect(slotsOf(result.agents.north.plan)).toEqual(['J1/1 M1 0-13 (4-7)', 'J1/2 M2 13-18']);
  expect(ordersAt(result, 'south')).toEqual(['J2', 'K1']);
}

describe.skipIf(!hasBroker)('sites over NATS', () => {
  let broker = null;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  it('settle in one process', async () => {
    const { stdout } = await runCommand(
      'up',
      factories('together'),
      '--nats',
      broker.url,
      '--until-settled',
      '--json',
    );
    expectTheBestPlan(JSON.parse(stdout));
  });

  it('lose nothing when a site is killed just after a deal, and restarted', async () => {
    const path = factories('apart');
    const start = (id) => {
      const agent = startCommand('agent', path, '--id', id, '--nats', broker.url);
      onTestFinished(() => agent.child.kill('SIGKILL'));
      return agent;
    };
    const logs = (agent, text) =>
      expect.poll(() => agent.printed.stderr, { timeout: 90_000, interval: 5 }).toContain(text);
    const [north, south] = [start('north'), start('south')];
    await logs(north, 'deal confirmed');
    south.child.kill('SIGKILL');
    await south.done;
    await logs(start('south'), 'has settled');
    expectTheBestPlan(JSON.parse((await runCommand('status', path, '--nats', broker.url, '--json')).stdout));
  });
});
