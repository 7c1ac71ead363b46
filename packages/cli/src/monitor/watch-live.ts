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

export type LiveMonitor = Pick<RunMonitor, 'frameBuilder' | 'writeReport' | 'close'>;

/** Follows a live system from the oldest news that its bus has kept. */
export async function watchLive(scenario: Scenario, bus: Bus, flags: MonitorFlags): Promise<LiveMonitor> {
  const departments = scenario.agents.map(({ id }) => id);
  const monitor = new RunMonitor(scenario, flags, 'live', departments);
  const { frameBuilder } = monitor;
  await monitor.serve({ report: (agent, report) => bus.report(agent, report) });
  const speakers = [...departments, ...(scenario.coordinator ? [scenario.coordinator.id] : [])];
  const stop = await bus
    .watch(speakers, (agent, topic, content) => frameBuilder.takeUnchecked(agent, topic, content, Date.now()))
    .catch(async (error: unknown) => {
      await monitor.close();
      throw error;
    });
  const timer = setInterval(() => frameBuilder.markSilent(Date.now()), SILENCE_CHECK_MS);
  return {
    frameBuilder,
    writeReport: () => monitor.writeReport(),
    async close() {
      clearInterval(timer);
      await monitor.close();
      stop();
    },
  };
}
