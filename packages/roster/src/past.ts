import type { Evaluation } from './evaluation.ts';
import {
  type Contract,
  type Limit,
  MINUTES_PER_DAY,
  type Nurse,
  type Past,
  type Roster,
  type RosterProblem,
  type Worked,
} from './problem.ts';
import type { SolveOptions } from './solve-options.ts';

const SATURDAY = 5;

/** In a history: a working day in runs, which is no shift of the ward's and so bars none after it. */
const MISSED = '';

const nothingWorked = ({ history }: Nurse): Worked => ({
  history,
  minutes: 0,
  missedMinutes: 0,
  weekends: 0,
  shifts: {},
});

/** No rule looks further back than this many days. */
const memoryOf = ({ maxConsecutiveShifts, minConsecutiveShifts, minConsecutiveDaysOff }: Contract): number =>
  1 +
  Math.max(
    ...[maxConsecutiveShifts, minConsecutiveShifts, minConsecutiveDaysOff].map((limit) => limit?.value ?? 0),
  );

/** Sums up the plan's days before `untilDay`, which must not be a Sunday, on top of the problem's own past. */
export function pastOf(problem: RosterProblem, plan: Roster, untilDay: number): Past {
  const { past, firstWeekday } = problem;
  const lengths = new Map(problem.shifts.map(({ id, minutes }) => [id, minutes]));
  const worked = new Map(plan.assignments.map(({ staff, day, shift }) => [`${day}:${staff}`, shift]));
  const missed = new Map(
    problem.absences.flatMap((each) => (each.missed ? [[`${each.day}:${each.staff}`, each.missed]] : [])),
  );
  const staff = problem.staff.map((nurse, place): Worked => {
    const before = past?.staff[place] ?? nothingWorked(nurse);
    const history = [...before.history];
    const shifts = new Map(Object.entries(before.shifts));
    const weekends = new Set<number>();
    let { minutes, missedMinutes } = before;
    for (let day = past?.days ?? 0; day < untilDay; day++) {
      const shift = worked.get(`${day}:${nurse.id}`);
      const missedShift = missed.get(`${day}:${nurse.id}`);
      history.push(shift ?? (missedShift ? MISSED : null));
      if (shift === undefined) {
        missedMinutes += lengths.get(missedShift ?? MISSED) ?? 0;
        continue;
      }
      minutes += lengths.get(shift) ?? 0;
      shifts.set(shift, (shifts.get(shift) ?? 0) + 1);
      if ((day + firstWeekday) % 7 >= SATURDAY) weekends.add(Math.floor((day + firstWeekday) / 7));
    }
    return {
      history: history.slice(-memoryOf(nurse.contract)),
      minutes,
      missedMinutes,
      weekends: before.weekends + weekends.size,
      shifts: Object.fromEntries(shifts),
    };
  });
  return { days: untilDay, staff };
}

const less = <Each extends Limit>(limit: Each, used: number): Each => ({
  ...limit,
  value: Math.max(0, limit.value - used),
});

/** Hours are paid for when they start, so what is left of the last one beyond the limit is free. */
function minutesLeft(limit: Limit, minutes: number): Limit {
  const isPaidFor = limit.weight !== 'hard' && minutes > limit.value;
  return isPaidFor ? { ...limit, value: (60 - ((minutes - limit.value) % 60)) % 60 } : less(limit, minutes);
}

function contractAfter(contract: Contract, { minutes, missedMinutes, weekends, shifts }: Worked): Contract {
  const { maxMinutes, minMinutes, maxWeekends } = contract;
  return {
    ...contract,
    maxMinutes: maxMinutes && minutesLeft(maxMinutes, minutes),
    minMinutes: minMinutes && less(minMinutes, minutes + missedMinutes),
    maxWeekends: maxWeekends && less(maxWeekends, weekends),
    maxShifts: contract.maxShifts.map((limit) =>
      less(limit, Object.hasOwn(shifts, limit.shift) ? shifts[limit.shift]! : 0),
    ),
  };
}

/** Those that fall before day 0 are dropped. */
export const movedBy = <Dated extends { readonly day?: number }>(
  list: readonly Dated[],
  days: number,
): Dated[] =>
  list
    .filter(({ day }) => day === undefined || day + days >= 0)
    .map((each) => (each.day === undefined ? each : { ...each, day: each.day + days }));

export const planMovedBy = ({ assignments }: Roster, days: number): Roster => ({
  assignments: movedBy(assignments, days),
});

/** The days after the past as a problem of their own, which begins at day 0. */
export function remainderOf({ past: _, ...problem }: RosterProblem, { days, staff }: Past): RosterProblem {
  return {
    ...problem,
    days: problem.days - days,
    firstWeekday: (problem.firstWeekday + days) % 7,
    staff: problem.staff.map((nurse, place) => {
      const worked = staff[place] ?? nothingWorked(nurse);
      return { ...nurse, history: worked.history, contract: contractAfter(nurse.contract, worked) };
    }),
    cover: movedBy(problem.cover, -days),
    requests: movedBy(problem.requests, -days),
    pins: movedBy(problem.pins, -days),
    absences: movedBy(problem.absences, -days),
  };
}

export function optionsAfter(options: SolveOptions, { days }: Past): SolveOptions {
  const { start, published, curves, region } = options;
  return {
    ...options,
    start: start && planMovedBy(start, -days),
    published: published && planMovedBy(published, -days),
    curves: curves && movedBy(curves, -days),
    region: region && {
      ...region,
      days: region.days?.filter((day) => day >= days).map((day) => day - days),
      except: region.except && movedBy(region.except, -days),
      fromMinute: Math.max(0, (region.fromMinute ?? 0) - days * MINUTES_PER_DAY),
    },
  };
}

/** Puts a remainder's evaluation back on the whole roster's days. */
export function evaluationAfter(evaluation: Evaluation, { days }: Past): Evaluation {
  const redated = (breaches: Evaluation['violations']) =>
    movedBy(breaches, days).map((each) => ({
      ...each,
      message: `Counted from day ${days}: ${each.message}`,
    }));
  return {
    ...evaluation,
    violations: redated(evaluation.violations),
    penalties: redated(evaluation.penalties),
    gaps: movedBy(evaluation.gaps, days),
  };
}
