import { sum } from 'd3-array';
import * as z from 'zod';
import type { PlannedOperation } from '../../model/index.ts';

/** A year. */
const MOST_MINUTES = 525_600;

const machine = z.string();
const length = z.int().positive().max(MOST_MINUTES);

/** What the shop floor says of one machine, at the minute it happens. Work follows the plan unless reported. */
export const reportSchemas = [
  z.strictObject({ type: z.literal('breakdown'), machine, duration: length }),
  /** The running operation needs this much longer. */
  z.strictObject({ type: z.literal('overrun'), machine, minutes: length }),
  /** The operation that should be running has only now begun. */
  z.strictObject({ type: z.literal('started'), machine }),
  /** The running operation is done already. */
  z.strictObject({ type: z.literal('finished'), machine }),
] as const;

export const reportSchema = z.discriminatedUnion('type', reportSchemas);
export type FloorReport = z.infer<typeof reportSchema>;

export const period = z.object({ start: z.int(), end: z.int() });

export const newsSchema = z.object({
  downtime: period.optional(),
  /** An operation's real start and its whole real running time. */
  actual: z
    .object({ order: z.string(), operation: z.string(), start: z.int(), minutes: z.int().nonnegative() })
    .optional(),
  /** Why the report changed nothing. */
  remark: z.string().optional(),
});

/** What a report changes. */
export type News = z.infer<typeof newsSchema>;

type Run = Omit<PlannedOperation, 'machine'>;

function minutesWorked({ start, end, pauses = [] }: Run, until = end): number {
  return until - start - sum(pauses, (pause) => Math.max(0, Math.min(pause.end, until) - pause.start));
}

/**
 * `queue` is the machine's work in start order, so an operation that interrupted another comes after it.
 * `earlier` is news that has come before: what was reported as begun in this very minute can overrun too.
 */
export function newsOf(
  report: FloorReport,
  queue: readonly Run[],
  minute: number,
  earlier: readonly News[] = [],
): News {
  if (report.type === 'breakdown') return { downtime: { start: minute, end: minute + report.duration } };
  const hasJustBegun = ({ order, operation }: Run) =>
    earlier.some(
      ({ actual }) => actual?.start === minute && actual.order === order && actual.operation === operation,
    );
  const begun = report.type === 'overrun' ? queue.find(hasJustBegun) : undefined;
  const running = begun ?? queue.findLast(({ start, end }) => start < minute && minute <= end);
  const isOnTime = report.type === 'started' && queue.some(({ start }) => start === minute);
  if (isOnTime) return {};
  if (!running)
    return {
      remark: `nothing was planned to be running on ${report.machine}, so "${report.type}" changes nothing`,
    };
  const { order, operation } = running;
  const start = begun ? minute : running.start;
  if (report.type === 'started')
    return { actual: { order, operation, start: minute, minutes: minutesWorked(running) } };
  const minutes =
    report.type === 'overrun' ? minutesWorked(running) + report.minutes : minutesWorked(running, minute);
  return { actual: { order, operation, start, minutes } };
}
