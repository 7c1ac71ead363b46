import type { Scenario } from '@parley/documents';
import { FeedPublisher } from '@parley/monitor';
import type { Bus, Member, Observer } from '@parley/runtime';
import { departmentOf, disclosurePolicyOf } from './disclosure.ts';
import { type MonitorFlags, RunMonitor } from './run-monitor.ts';

const SILENCE_CHECK_MS = 1_000;

/** What a live agent tells monitors. A machine speaks under its department's name, and an unnamed coordinator not at all. */
export function feedPublisherFor(scenario: Scenario, bus: Bus, member: Member): Observer | undefined {
  const { id } = member.agent;
  const speaker = id === scenario.coordinator?.id ? id : departmentOf(scenario, id)?.id;
  if (speaker === undefined) return undefined;
  return new FeedPublisher(
    member,
    disclosurePolicyOf(scenario, id),
    (topic, content) => bus.tell(speaker, topic, content),
    speaker === id,
  ).observe;
}

export interface LiveMonitor extends Pick<RunMonitor, 'frameBuilder' | 'writeReport' | 'close'> {
  /** Takes in an edited scenario. */
  adopt(scenario: Scenario): Promise<void>;
}

/** Follows a live system from the oldest news that its bus has kept. */
export async function watchLive(scenario: Scenario, bus: Bus, flags: MonitorFlags): Promise<LiveMonitor> {
  const monitor = new RunMonitor(scenario, flags, 'live');
  const { frameBuilder } = monitor;
  const watched = new Set<string>();
  const stops: (() => void)[] = [];
  let speakers: readonly string[] = [];
  async function watch({ agents, coordinator }: Scenario): Promise<void> {
    speakers = [...agents, ...(coordinator ? [coordinator] : [])].map(({ id }) => id);
    const unwatched = speakers.filter((id) => !watched.has(id));
    if (unwatched.length === 0) return;
    stops.push(
      await bus.watch(unwatched, (agent, topic, content) => {
        if (speakers.includes(agent) && unwatched.includes(agent))
          frameBuilder.takeUnchecked(agent, topic, content, Date.now());
      }),
    );
    for (const id of unwatched) watched.add(id);
  }
  await monitor.serve({ report: (agent, report) => bus.report(agent, report) });
  await watch(scenario).catch(async (error: unknown) => {
    await monitor.close();
    throw error;
  });
  const timer = setInterval(() => frameBuilder.markSilent(Date.now()), SILENCE_CHECK_MS);
  return {
    frameBuilder,
    writeReport: () => monitor.writeReport(),
    async adopt(edited) {
      monitor.adopt(edited);
      await watch(edited);
    },
    async close() {
      clearInterval(timer);
      await monitor.close();
      for (const stop of stops) stop();
    },
  };
}
