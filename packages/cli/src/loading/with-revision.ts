import { readEvent, type Scenario } from '@parley/documents';
import type { EventReport } from '@parley/runtime';
import { KINDS } from '../kinds.ts';
import { readRevision } from './read-data.ts';

/** A `revise` event travels with the data of the file that it names. Any other report stays as it is. */
export async function withRevision(
  scenario: Scenario,
  agent: string,
  report: EventReport,
): Promise<EventReport> {
  const entry = scenario.agents.find(({ id }) => id === agent);
  const kind = entry && KINDS[entry.kind];
  if (!kind || report.event.type !== 'revise') return report;
  const event = readEvent(agent, report.at ?? 0, report.event, kind, scenario.dates);
  if (!('revise' in event)) return report;
  const { data } = await readRevision(scenario, kind, entry, event);
  return { ...report, revision: { data } };
}
