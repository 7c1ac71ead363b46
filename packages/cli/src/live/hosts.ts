import type { Scenario } from '@parley/documents';
import { type Bus, LiveHost, type Solver } from '@parley/runtime';
import type { Logger } from 'pino';
import { feedPublisherFor } from '../monitor/watch-live.ts';
import type { LiveMember } from './members.ts';
import { declaredIn } from './shared.ts';

/** All are opened before any runs, so that a refusal of one leaves the stored state of the others as it was. */
export async function openHosts(
  scenario: Scenario,
  members: readonly LiveMember[],
  system: { bus: Bus; log: Logger; solve: Solver; speed?: number; recallsArchive?: boolean },
): Promise<LiveHost[]> {
  const shared = { ...system, declared: declaredIn(scenario), startMs: scenario.dates?.startMs };
  const hosts: LiveHost[] = [];
  for (const member of members) {
    const observer = feedPublisherFor(scenario, system.bus, member);
    hosts.push(await LiveHost.open({ ...shared, member, basis: member.basis, crew: member.crew, observer }));
  }
  return hosts;
}

/** Runs until `signal` aborts. If one host fails, all are stopped and its error is thrown. */
export async function runHosts(
  hosts: readonly LiveHost[],
  signal: AbortSignal,
  onProgress?: () => void,
): Promise<void> {
  const stop = () => {
    for (const host of hosts) host.stop();
  };
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  const runs = hosts.map((host) => host.run(onProgress));
  try {
    await Promise.all(runs);
  } finally {
    stop();
    await Promise.allSettled(runs);
  }
}
