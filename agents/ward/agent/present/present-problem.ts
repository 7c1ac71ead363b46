import { range } from 'd3-array';
import {
  type Cover,
  dayAt,
  isEmployed,
  type Nurse,
  nothingWorked,
  type Past,
  type Post,
  type Request,
  type RosterProblem,
  startMinuteOf,
} from '../../model/index.ts';
import { cellKey, postKey } from '../lines.ts';
import { isWorkedOn, type WardShift } from '../loan-contract.ts';
import type { WardState } from '../state.ts';
import { usualGapWeight } from '../ward.ts';
import type { Earlier } from './earlier-data.ts';
import { type EventPin, pinsIn } from './facts.ts';
import { asJoiner, inDrawnPeriods } from './terms.ts';

export interface Present {
  /** The data file's problem with all changes so far, and without the archived weeks. */
  readonly problem: RosterProblem & { readonly shifts: readonly WardShift[] };
  /** Cells that events have pinned. They stay as frozen shifts do, days off included. */
  readonly pins: readonly EventPin[];
  /** The cover rows that events have set. */
  readonly demands: readonly Cover[];
}

type Parts = Pick<WardState, 'earlier' | 'facts' | 'absences' | 'archived'>;

function shiftsIn(file: RosterProblem, { shifts: earlier }: Pick<Earlier, 'shifts'>): WardShift[] {
  const last = new Map(earlier.map((shift) => [shift.id, shift]));
  const removed = [...last.values()]
    .filter(({ id }) => !file.shifts.some((shift) => shift.id === id))
    .map(({ until, ...shift }) => ({ ...shift, removedFrom: until }));
  return [...file.shifts, ...removed].map((shift) => {
    const formerly = earlier.filter(({ id }) => id === shift.id).map(({ id: _, ...times }) => times);
    return formerly.length > 0 ? { ...shift, formerly } : shift;
  });
}

/** The file's lists, but with what had begun at the last edit as it was. */
export function listsIn(
  file: RosterProblem,
  earlier: Earlier,
): Pick<RosterProblem, 'cover' | 'requests' | 'pins'> {
  const { begun } = earlier;
  if (!begun) return file;
  const clock = { ...file, shifts: shiftsIn(file, earlier) };
  const isComing = ({ day }: { readonly day: number }) => day >= dayAt(file, begun.minute);
  return {
    cover: [...begun.cover, ...file.cover.filter((row) => startMinuteOf(clock, row) >= begun.minute)],
    requests: [...begun.requests, ...file.requests.filter(isComing)],
    pins: [...begun.pins, ...file.pins.filter(isComing)],
  };
}

function staffIn(file: RosterProblem, { leavers, joiners, periods }: Earlier) {
  const drawn = file.periodStarts?.length ? undefined : periods.at(-1);
  const periodStarts = drawn ? drawn.starts.filter((day) => day < file.days) : file.periodStarts;
  const staff = file.staff.map((listed) => {
    const nurse = drawn && periodStarts?.length ? inDrawnPeriods(listed, file.days, drawn) : listed;
    const joiner = joiners.find((each) => each.staff === nurse.id && nurse.from === undefined);
    return joiner ? asJoiner({ days: file.days, periodStarts }, nurse, joiner) : nurse;
  });
  return { staff: [...staff, ...leavers], ...(periodStarts?.length && { periodStarts }) };
}

/** The model knows the past by place in the staff list, and the state by id. */
function pastFor(staff: readonly Nurse[], archived: Parts['archived']): Past | undefined {
  if (!archived) return undefined;
  const worked = new Map(archived.staff.map((id, place) => [id, archived.past.staff[place]]));
  const unknown = (nurse: Nurse) => nothingWorked({ ...nurse, history: [] });
  return { days: archived.past.days, staff: staff.map((nurse) => worked.get(nurse.id) ?? unknown(nurse)) };
}

/** A removed shift stays in the problem for the days on which it was worked. */
const barsOn = ({ id: shift, removedFrom }: WardShift, staff: readonly Nurse[], days: number): Request[] =>
  range(removedFrom ?? days, days).flatMap((day) =>
    staff.map(({ id }): Request => ({ staff: id, day, shift, wanted: false, weight: 'hard' })),
  );

function build(file: RosterProblem, { earlier, facts, absences, archived }: Parts): Present {
  const shifts = shiftsIn(file, earlier);
  const lists = listsIn(file, earlier);
  const { staff, periodStarts } = staffIn(file, earlier);
  const nurses = new Map(staff.map((nurse) => [nurse.id, nurse]));
  const isOpen = ({ day }: { readonly day: number }) => day >= (archived?.past.days ?? 0) && day < file.days;
  const isOnStaff = (each: { readonly staff: string; readonly day: number }) => {
    const nurse = nurses.get(each.staff);
    return isOpen(each) && nurse !== undefined && isEmployed(nurse, each.day);
  };
  const exists = (post: Post) =>
    shifts.some((shift) => shift.id === post.shift && isWorkedOn(shift, post.day));
  const rows = new Map(lists.cover.filter(isOpen).map((row) => [postKey(row), row]));
  const demands = new Map<string, Cover>();
  for (const fact of facts) {
    if (fact.type !== 'demand' || fact.overruled !== undefined || !isOpen(fact) || !exists(fact)) continue;
    const { type, change, minute, ...demand } = fact;
    // The post keeps its weights; a new one gets the ward's usual ones.
    const weights = rows.get(postKey(fact)) ?? {
      underWeight: usualGapWeight(file),
      overWeight: file.unlistedWeight,
    };
    demands.delete(postKey(fact));
    demands.set(postKey(fact), { ...weights, ...demand });
  }
  const { pins, lifted } = pinsIn(facts);
  const bars = shifts.flatMap((shift) => barsOn(shift, staff, file.days));
  const problem = {
    ...file,
    shifts,
    staff,
    ...(periodStarts && { periodStarts }),
    cover: [...new Map([...rows, ...demands]).values()],
    absences: [...file.absences, ...absences].filter(isOnStaff),
    requests: [...lists.requests, ...bars].filter(isOpen),
    pins: lists.pins.filter((pin) => isOpen(pin) && !lifted.has(cellKey(pin))),
    past: pastFor(staff, archived),
  };
  return { problem, pins: pins.filter(isOnStaff), demands: [...demands.values()] };
}

const known = new WeakMap<RosterProblem, { parts: readonly unknown[]; present: Present }>();

export function presentOf(file: RosterProblem, state: Parts): Present {
  const parts = [state.earlier, state.facts, state.absences, state.archived];
  const last = known.get(file);
  if (last?.parts.every((part, place) => part === parts[place])) return last.present;
  const present = build(file, state);
  known.set(file, { parts, present });
  return present;
}

/** Her own rules and wishes, with nobody else and no cover. */
export function problemOfNurse(problem: RosterProblem, id: string): RosterProblem {
  const place = problem.staff.findIndex((nurse) => nurse.id === id);
  const past = problem.past && { ...problem.past, staff: problem.past.staff.slice(place, place + 1) };
  const requests = problem.requests.filter(({ staff }) => staff === id);
  return {
    ...problem,
    staff: problem.staff.slice(place, place + 1),
    past,
    requests,
    cover: [],
    unlistedWeight: 0,
  };
}
