import { type EventFault, nameFault } from '@parley/protocol';
import { range } from 'd3-array';
import * as z from 'zod';
import type { Cover, RosterProblem } from '../model/index.ts';
import { archivedUntil } from './horizon.ts';
import { postKey } from './lines.ts';
import { usualGapWeight } from './ward.ts';

const id = z.string();
const day = z.int().nonnegative().meta({ unit: 'day' });

export const wardEventSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('absence'), staff: id, from: day, to: day.optional() }),
  /** The nurse's shift or day off stays as it is planned now. */
  z.strictObject({ type: z.literal('pin'), staff: id, day }),
  z.strictObject({
    type: z.literal('demand'),
    day,
    shift: id,
    skill: id.optional(),
    required: z.int().min(0).max(10_000),
  }),
]);

export type WardEvent = z.infer<typeof wardEventSchema>;

export type EventOf<Type> = Extract<WardEvent, { type: Type }>;

function pastTheEnd({ days }: RosterProblem, field: string, value: number): EventFault | null {
  return value < days ? null : { field, cause: `day ${value} is past the roster's last day, ${days - 1}` };
}

function inArchivedWeek(problem: RosterProblem, day: number, at: number): EventFault | null {
  const first = archivedUntil(problem, at);
  return day >= first
    ? null
    : { field: 'day', cause: `day ${day} is archived by minute ${at}; the first open day is ${first}` };
}

function skillFault({ cover }: RosterProblem, skills: readonly string[], event: EventOf<'demand'>) {
  if (event.skill !== undefined) return nameFault('skill', event.skill, skills);
  const rows = cover.filter((row) => row.day === event.day && row.shift === event.shift);
  if (rows.length === 0 || rows.some((row) => row.skill === undefined)) return null;
  const choices = rows.map((row) => `"${row.skill}"`).join(', ');
  return { field: 'shift', cause: `this shift's cover is set by skill; add "skill" with one of ${choices}` };
}

/** Why an event at minute `at` does not fit the ward's data, if it does not. */
export function findEventFault(
  problem: RosterProblem,
  skills: readonly string[],
  event: WardEvent,
  at: number,
): EventFault | null {
  const ids = (named: readonly { id: string }[]) => named.map((each) => each.id);
  if (event.type === 'demand') {
    return (
      nameFault('shift', event.shift, ids(problem.shifts)) ??
      pastTheEnd(problem, 'day', event.day) ??
      inArchivedWeek(problem, event.day, at) ??
      skillFault(problem, skills, event)
    );
  }
  const staffFault = nameFault('staff', event.staff, ids(problem.staff));
  if (event.type === 'pin') return staffFault ?? pastTheEnd(problem, 'day', event.day);
  const { from, to = from } = event;
  if (to < from)
    return { field: 'to', cause: `the absence ends on day ${to}, before it starts on day ${from}` };
  return staffFault ?? pastTheEnd(problem, 'from', from);
}

/** The days of an absence that lie within the roster's open weeks. It may well go on beyond them. */
export const daysOf = ({ past, days }: RosterProblem, { from, to = from }: EventOf<'absence'>): number[] =>
  range(Math.max(from, past?.days ?? 0), Math.min(to + 1, days));

/** The post keeps its weights; a new one gets the ward's usual ones. */
export function coverAfter(problem: RosterProblem, event: EventOf<'demand'>): Cover {
  const { type: _, ...demand } = event;
  const row = problem.cover.find((candidate) => postKey(candidate) === postKey(demand));
  return { underWeight: usualGapWeight(problem), overWeight: problem.unlistedWeight, ...row, ...demand };
}
