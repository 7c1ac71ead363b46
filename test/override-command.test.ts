import { connectNatsBus } from '@parley/runtime';
import { pino } from 'pino';
import { expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand } from './support/command.ts';
import { loansIn, wardsInChain } from './support/hospital.ts';
import { busThatCutsOff, LiveSystem } from './support/live-system.ts';
import { writeScenario } from './support/scenario.ts';

it.skipIf(!hasBroker)('parley override settles a chain at a party, when its manager is gone', async () => {
  const broker = await startBroker();
  const nats = await connectNatsBus({ url: broker.url, system: 'parley', log: pino({ level: 'silent' }) });
  const { bus } = busThatCutsOff('a', 'Decision', nats);
  const system = new LiveSystem(writeScenario({ wards: wardsInChain, loans: { cost: 1 } }), bus);
  onTestFinished(async () => {
    await system.stop();
    await nats.close();
    await broker.stop();
  });
  await system.start(['a', 'b', 'c']);
  const waiting = await system.until(({ negotiations }) => negotiations.unconfirmed.length === 2);
  const [{ negotiation }] = waiting.negotiations.unconfirmed;
  await system.stop(['a']);
  const override = (...flags) =>
    runCommand('override', system.path, negotiation, 'stands', '--reason', 'by telephone', ...flags);

  expect(await override('--nats', broker.url)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('with --party'),
  });
  expect(await override('--nats', broker.url, '--party', 'b')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`b has recorded that ${negotiation} stands.`),
  });
  const ruled = await system.until(({ negotiations }) => negotiations.unconfirmed.length === 0);
  expect(loansIn(ruled)).toEqual(expect.arrayContaining(['Bea 0E a', 'Cat 1E b']));
});
