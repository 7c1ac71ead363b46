import type { Scenario } from '@parley/documents';
import { FeedPublisher } from '@parley/monitor';
import type { Bus, Member, Observer } from '@parley/runtime';
import { departmentOf, disclosurePolicyOf } from './disclosure.ts';
import { type MonitorFlags, Watch } from './watch.ts';

const PULSE_CHECK_MS = 1_000;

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

/** Follows a live system from the oldest news that its bus has kept. With a `port`, it serves a monitor. */
export async function watchLive(
  scenario: Scenario,
  bus: Bus,
  flags: MonitorFlags & { readonly port?: number; readonly out?: string },
): Promise<Pick<Watch, 'frameBuilder' | 'writeReport' | 'close'>> {
  const departments = scenario.agents.map(({ id }) => id);
  const watch = new Watch(scenario, {
    source: 'live',
    pacers: departments,
    keepsTrace: flags.out !== undefined,
  });
  if (flags.port !== undefined)
    await watch.serve(flags.port, flags, { report: (agent, report) => bus.report(agent, report) });
  const speakers = [...departments, ...(scenario.coordinator ? [scenario.coordinator.id] : [])];
  const stop = await bus
    .watch(speakers, (agent, topic, content) =>
      watch.frameBuilder.takeUnchecked(agent, topic, content, Date.now()),
    )
    .catch(async (error: unknown) => {
      await watch.close();
      throw error;
    });
  const timer = setInterval(() => watch.frameBuilder.checkPulses(Date.now()), PULSE_CHECK_MS);
  return {
    frameBuilder: watch.frameBuilder,
    writeReport: (folder) => watch.writeReport(folder),
    async close() {
      clearInterval(timer);
      await watch.close();
      stop();
    },
  };
}
