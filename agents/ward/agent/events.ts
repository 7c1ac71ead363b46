import type { TakenEvent } from '@parley/department';
import { type EventFault, nameFault } from '@parley/protocol';

import * as z from 'zod';
import { dayAt, type RosterProblem } from '../model/index.ts';
import { archivedUntil } from './horizon.ts';

const id = z.string();
const day = z.int().nonnegative().meta({ unit: 'day' });

export const wardEventSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('absence'), staff: id, from: day, to: day.optional() }),
  /** She is fit again from that day. */
  z.strictObject({ type: z.literal('return'), staff: id, from: day }),
  /** `shift` may be `off`. The cell is then pinned. */
  z.strictObject({ type: z.literal('assign'), staff: id, day, shift: id, skill: id.optional() }),
  z.strictObject({ type: z.literal('swap'), staff: id, with: id, day }),
  z.strictObject({ type: z.literal('unpin'), staff: id, day }),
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

type EventOf<Type> = Extract<WardEvent, { type: Type }>;

export type Taken<Type> = TakenEvent<EventOf<Type>>;

function pastTheEnd({ days }: RosterProblem, field: string, value: number): EventFault | null {
  return value < days
    ? null
    : { field, cause: `day ${value} is past the roster's last day, day ${days - 1}` };
}

function inArchivedWeek(problem: RosterProblem, day: number, at: number): EventFault | null {
  const first = archivedUntil(problem, at);
  return day >= first
    ? null
    : { field: 'day', cause: `day ${day} is archived by minute ${at}; the first open day is day ${first}` };
}

function skillFault({ cover }: RosterProblem, skills: readonly string[], event: EventOf<'demand'>) {
  if (event.skill !== undefined) return nameFault('skill', event.skill, skills);
  const rows = cover.filter((row) => row.day === event.day && row.shift === event.shift);
  if (rows.length === 0 || rows.some((row) => row.skill === undefined)) return null;
  const choices = rows.map((row) => `"${row.skill}"`).join(', ');
  return { field: 'shift', cause: `this shift's cover is set by skill; add "skill" with one of ${choices}` };
}

const OFF = 'off';

const ids = (named: readonly { id: string }[]) => named.map((each) => each.id);

function orderFault(problem: RosterProblem, skills: readonly string[], event: WardEvent): EventFault | null {
  if (event.type === 'swap') {
    if (event.with === event.staff)
      return { field: 'with', cause: `${event.staff} cannot swap with herself` };
    return nameFault('with', event.with, ids(problem.staff), 'unknown staff');
  }
  if (event.type !== 'assign') return null;
  const shiftFault = nameFault('shift', event.shift, [...ids(problem.shifts), OFF]);
  if (shiftFault || event.skill === undefined) return shiftFault;
  if (!ids(problem.shifts).includes(event.shift)) return { field: 'skill', cause: 'a day off has no skill' };
  return nameFault('skill', event.skill, skills);
}

/** The record of a nurse who has left the file can still be corrected. */
export function withLeavers(
  problem: RosterProblem,
  leavers: RosterProblem['staff'],
  event: WardEvent,
  at: number,
): RosterProblem {
  const isLate = ('day' in event ? event.day : event.from) <= dayAt(problem, at);
  const gone = leavers.filter((nurse) => !ids(problem.staff).includes(nurse.id));
  return isLate ? { ...problem, staff: [...problem.staff, ...gone] } : problem;
}

/** Why an event at minute `at` does not fit the ward's data, if it does not. */
export function findEventFault(
  problem: RosterProblem,
  skills: readonly string[],
  event: WardEvent,
  at: number,
): EventFault | null {
  if (event.type === 'demand') {
    return (
      nameFault('shift', event.shift, ids(problem.shifts)) ??
      pastTheEnd(problem, 'day', event.day) ??
      inArchivedWeek(problem, event.day, at) ??
      skillFault(problem, skills, event)
    );
  }
  const staffFault = nameFault('staff', event.staff, ids(problem.staff));
  // An absence may well go on beyond the roster's end.
  if (staffFault || event.type === 'return') return staffFault;
  if (event.type !== 'absence')
    return pastTheEnd(problem, 'day', event.day) ?? orderFault(problem, skills, event);
  const { from, to = from } = event;
  if (to < from)
    return { field: 'to', cause: `the absence ends on day ${to}, before it starts on day ${from}` };
  return pastTheEnd(problem, 'from', from);
}
