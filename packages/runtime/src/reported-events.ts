import { BEFORE_START } from '@parley/protocol';
import * as z from 'zod';
import { minuteOn } from './clock.ts';
import type { AgentRecord, Member } from './record.ts';

/** An agent tells a retry from a new report for this many reports. */
export const MOST_REPORTS_REMEMBERED = 1000;
export const MOST_REPORT_BYTES = 64 * 1024;
const MOST_PENDING = 1000;
const MOST_MINUTES = 100_000_000;

/** An event that someone reports to a running agent. Without `at` it happens now. */
export const eventReportSchema = z.object({
  id: z.string().min(1).max(128),
  at: z.int().min(0).max(MOST_MINUTES).optional(),
  event: z.record(z.string(), z.unknown()),
});

export type EventReport = z.infer<typeof eventReportSchema>;

export const receiptSchema = z.discriminatedUnion('outcome', [
  z.object({ outcome: z.literal('stored'), minute: z.int(), isRepeat: z.boolean() }),
  /** `unreachable` may or may not have been stored; a retry under the same id is safe. */
  z.object({ outcome: z.enum(['refused', 'unreachable']), cause: z.string() }),
]);

export type Receipt = z.infer<typeof receiptSchema>;

export const refusal = (cause: string): Receipt => ({ outcome: 'refused', cause });

export const unreachable = (agent: string): Receipt => ({
  outcome: 'unreachable',
  cause: `Agent "${agent}" has not confirmed that it stored the event. Send it again under the same id.`,
});

function normalised(_key: string, value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** The same whatever the order of the keys, and whether numbers come as text, as they do from a command line. */
export const contentOf = ({ at, event }: EventReport): string => JSON.stringify({ at, event }, normalised);

/** The event as the agent takes it, or the answer to a report that changes nothing. Throws what the member's check throws. */
export function admit(
  member: Member,
  record: AgentRecord,
  report: EventReport,
  nowMs: number,
): { at: number; event: unknown } | Receipt {
  const earlier = record.reports.find(({ id }) => id === report.id);
  if (earlier)
    return earlier.content === contentOf(report)
      ? { outcome: 'stored', minute: earlier.minute, isRepeat: true }
      : refusal(`The id "${report.id}" has been used for another event.`);
  const now = Math.max(record.minute, BEFORE_START + 1);
  const { at = Math.max(now, record.clock ? Math.floor(minuteOn(record.clock, nowMs)) : now) } = report;
  if (!member.readEvent) return refusal(`Agent "${member.agent.id}" takes no events.`);
  if (record.isBehind && record.minute > BEFORE_START && report.at === undefined)
    return {
      outcome: 'unreachable',
      cause: `Agent "${member.agent.id}" is catching up. Send the event again.`,
    };
  if (at < now) return refusal(`Minute ${at} is past: the clock stands at minute ${now}.`);
  if (record.pending.length >= MOST_PENDING)
    return refusal(`${MOST_PENDING} reported events are still to come; that is the most.`);
  const event = member.readEvent(
    { at, event: report.event },
    {
      state: record.state,
      coming: [...member.script.slice(record.eventsTaken), ...record.pending],
      lastReports: () =>
        record.reports.map(({ content, minute }) => ({ at: minute, event: JSON.parse(content).event })),
    },
  );
  return { at, event };
}
