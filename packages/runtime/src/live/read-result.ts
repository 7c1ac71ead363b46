import { Archive } from '../archive.ts';
import { type Account, type RunResult, resultOf } from '../result.ts';
import type { Bus } from './bus.ts';
import { readArchiveEntries } from './read-archive.ts';

async function readAccount(bus: Bus, agent: string): Promise<Account | null> {
  const [first, ...later] = await bus.readLatest(agent, 'account');
  if (!first?.account) return null;
  const { account, bundle } = first;
  const archive = new Archive(await readArchiveEntries(bus, agent, bundle));
  // An entry without an account left the agent busy, whatever it has published so far.
  const status = later.length === 0 ? account.status : { ...account.status, idle: false };
  return { ...account, status, reports: archive.mergedInto(account.reports) };
}

/** The result of a live system, as far as the bus lets the caller see. Nobody waits for the `optional` agents. Writes nothing. */
export async function readResult(
  bus: Bus,
  declared: readonly string[],
  optional: readonly string[] = [],
): Promise<RunResult> {
  const readings = await Promise.all(
    [...declared, ...optional].map(async (agent) => {
      const account = await readAccount(bus, agent);
      return { account, status: account?.status ?? (await bus.readStatus(agent)) };
    }),
  );
  return resultOf(
    declared,
    readings.flatMap(({ account }) => account ?? []),
    readings.flatMap(({ status }) => status ?? []),
  );
}
