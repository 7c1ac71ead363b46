import { BEFORE_START } from '@parley/protocol';
import * as z from 'zod';
import { digestOf } from './basis.ts';
import { minuteOn } from './clock.ts';
import type { AgentRecord, Member, ScriptedEvent } from './record.ts';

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
  /** Its author, unless the event names one. */
  sender: z.string().max(200).optional(),
});

/** A `revise` event, with the data that its sender has read. `fileDigest` is of the department's own file. */
export const revisionReportSchema = eventReportSchema.extend({
  revision: z.object({ data: z.record(z.string(), z.unknown()), fileDigest: z.string().optional() }),
});

export interface EventReport extends z.infer<typeof eventReportSchema> {
  readonly revision?: { readonly data: unknown; readonly fileDigest?: string };
}

export const receiptSchema = z.discriminatedUnion('outcome', [
  z.object({
    outcome: z.literal('stored'),
    minute: z.int(),
    isRepeat: z.boolean(),
    /** What the change did, or why it did nothing. */
    effect: z.array(z.string()).optional(),
    ignored: z.string().optional(),
    /** Its minute has not come, so that is what it would do as things stand. */
    isForecast: z.boolean().optional(),
  }),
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
export const contentOf = ({ at, event, revision }: EventReport): string =>
  JSON.stringify({ at, event, data: revision && digestOf(JSON.stringify(revision.data)) }, normalised);

/** The event as the agent takes it, or the answer to a report that changes nothing. Throws what the member's check throws. */
export function admit(
  member: Member,
  record: AgentRecord,
  report: EventReport,
  nowMs: number,
): ScriptedEvent | Receipt {
  const earlier = record.reports.find(({ id }) => id === report.id);
  if (earlier?.content === contentOf(report))
    return { outcome: 'stored', minute: earlier.minute, isRepeat: true, ignored: earlier.ignored };
  if (earlier || member.script.some(({ id }) => id === report.id))
    return refusal(`The id "${report.id}" has been used for another event.`);
  const now = Math.max(record.minute, BEFORE_START + 1);
  const reportedMinute = Math.max(now, record.clock ? Math.floor(minuteOn(record.clock, nowMs)) : now);
  const { at = reportedMinute, id, event, revision, sender } = report;
  if (!member.readEvent) return refusal(`Agent "${member.agent.id}" takes no events.`);
  if (record.isBehind && record.minute > BEFORE_START && report.at === undefined)
    return {
      outcome: 'unreachable',
      cause: `Agent "${member.agent.id}" is catching up. Send the event again.`,
    };
  if (at < now) return refusal(`at: minute ${at} is past: the clock stands at minute ${now}.`);
  if (record.pending.length >= MOST_PENDING)
    return refusal(`${MOST_PENDING} reported events are still to come; that is the most.`);
  const coming = [...member.script.slice(record.eventsTaken), ...record.pending];
  const revised = coming.filter((each) => each.at <= at).flatMap((each) => ('revise' in each ? each : []));
  const read = member.readEvent(
    { at, event },
    {
      state: record.state,
      data:
        revised.toSorted((one, other) => one.at - other.at).at(-1)?.revise.data ??
        member.agent.dataOf?.(record.state),
      coming,
    },
  );
  if ('revise' in read !== (revision !== undefined))
    return refusal(
      'A department is given other data by parley apply, or by a revise event from parley send.',
    );
  const revise = 'revise' in read && { revise: { ...read.revise, data: revision?.data } };
  return { ...read, ...revise, id, by: read.by ?? sender, reportedMinute };
}
