import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { connectNatsBus, LiveHost, readResult } from '../../src/index.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

export async function natsBus(url, system = randomUUID(), log = pino({ level: 'silent' })) {
  const bus = await connectNatsBus({ url, system, log });
  onTestFinished(() => bus.close());
  return bus;
}

/** Runs a member until the test ends or stops it. `ended` gives the error that ended it, if one did. */
export async function host(bus, member, options = {}) {
  const { id, peers } = member.agent;
  const logs = [];
  const live = await LiveHost.open({
    member,
    bus,
    basis: { terms: { loans: 'a' } },
    declared: [id, ...peers],
    solve: async () => null,
    log: pino({}, { write: (line) => logs.push(JSON.parse(line)) }),
    ...options,
  });
  const ended = live.run().catch((error) => error);
  const stop = () => {
    live.stop();
    return ended;
  };
  onTestFinished(stop);
  await Promise.race([ended, until(() => live.status() !== null).catch(() => {})]);
  return { logs, ended, stop, status: () => live.status(), state: () => live.account().reports[0].plan };
}

export const settled = (bus, declared) =>
  until(async () => {
    const result = await readResult(bus, declared);
    return result.settled && result;
  });

/** The same bus, with some of what its links do replaced. */
export const tampered = (bus, replace) => ({
  open: async (agent, others) => {
    const link = await bus.open(agent, others);
    return Object.assign(link, replace(link));
  },
});
