import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand, startCommand } from './support/command.ts';
import { loansIn, needs, sick, ward } from './support/hospital.ts';
import { writeScenario } from './support/scenario.ts';

describe.skipIf(!hasBroker)('a coordinator that is down', () => {
  let broker = null;
  beforeAll(async () => {
    broker = await startBroker();
  });
  afterAll(() => broker.stop());

  it('stops no repair or loan, and on its return catches up without changing a plan', async () => {
    const path = writeScenario({
      wards: { icu: ward({ staff: ['Ada'], cover: needs(1) }), surgery: ward({ staff: ['Bo'] }) },
      hq: {},
      events: [sick('icu', 'Ada', 1)],
    });
    const start = (id) => {
      const agent = startCommand('agent', path, '--id', id, '--nats', broker.url);
      onTestFinished(() => agent.child.kill('SIGKILL'));
      return agent;
    };
    const patiently = (read) => expect.poll(read, { timeout: 90_000, interval: 100 });
    const status = async () =>
      JSON.parse((await runCommand('status', path, '--nats', broker.url, '--json')).stdout);

    const first = start('hq');
    await patiently(() => first.printed.stderr).toContain('agent started');
    first.child.kill('SIGKILL');
    await first.done;
    const wards = ['icu', 'surgery'].map(start);
    await patiently(() => wards.every(({ printed }) => printed.stderr.includes('has settled'))).toBe(true);
    const alone = await status();
    expect(alone).toMatchObject({ settled: true, cost: 0, violations: [] });
    expect(alone.agents.icu.repairs).toHaveLength(1);
    expect(loansIn(alone)).toEqual(['Bo 1E icu']);

    start('hq');
    await patiently(async () => (await status()).agents.hq.loans).toMatchObject({
      icu: { balance: -1 },
      surgery: { balance: 1 },
    });
    const { hq, ...departments } = (await status()).agents;
    expect({ ...departments, hq: alone.agents.hq }).toEqual(alone.agents);
    expect(hq.decisions.horizon).toBe(2);
  });
});
