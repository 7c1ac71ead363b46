import type { Contract, Limit, Nurse, RosterProblem, Succession } from '../../agents/ward/model/index.ts';
import { type Model, not, ones, type Term, UNLIMITED } from './model.ts';
import { refuse } from './refuse.ts';

/** One nurse's Boolean variables for a day. A shift that she cannot work then has none. */
export interface Day {
  readonly works: number;
  readonly shifts: ReadonlyMap<string, number>;
}

const SATURDAY = 5;

const variablesOf = (day: Day | undefined, shifts: readonly string[]): number[] =>
  shifts.flatMap((shift) => day?.shifts.get(shift) ?? []);

function hard(limit: Limit | undefined, otherwise: number): number {
  refuse({ 'soft limits': limit && limit.weight !== 'hard' });
  return limit?.value ?? otherwise;
}

/** Shifts that bar the same shifts share one clique a day, which is smaller and tighter than a clause a pair. */
function barSuccessions(model: Model, line: readonly Day[], successions: readonly Succession[]): void {
  refuse({ 'soft successions': successions.some(({ weight }) => weight !== 'hard') });
  const cliques = new Map<string, { firsts: string[]; barred: string[] }>();
  for (const first of new Set(successions.map((each) => each.first))) {
    const barred = successions.flatMap((each) => (each.first === first ? each.next : [])).sort();
    const key = JSON.stringify(barred);
    cliques.set(key, { firsts: [...(cliques.get(key)?.firsts ?? []), first], barred });
  }
  for (const { firsts, barred } of cliques.values()) {
    for (const [day, today] of line.entries()) {
      const [before, after] = [variablesOf(today, firsts), variablesOf(line[day + 1], barred)];
      if (before.length > 0 && after.length > 0) model.require('atMostOne', [...before, ...after]);
    }
  }
}

/** A run that touches the first or last day is exempt from the minimum. */
function limitRuns(model: Model, literals: readonly number[], least: number, most: number): void {
  for (const [day, before] of literals.entries()) {
    if (day + most < literals.length) model.require('boolOr', literals.slice(day, day + most + 1).map(not));
    // A run that starts tomorrow holds each of its first `least` days.
    const [first, ...rest] = literals.slice(day + 1, day + 1 + least);
    if (first !== undefined) for (const later of rest) model.require('boolOr', [before, not(first), later]);
  }
}

function limitWeekends(model: Model, line: readonly Day[], most: number): void {
  const weekends: number[] = [];
  for (let saturday = SATURDAY; saturday < line.length; saturday += 7) {
    const weekend = model.boolean();
    for (const { works } of line.slice(saturday, saturday + 2))
      model.require('boolOr', [not(works), weekend]);
    weekends.push(weekend);
  }
  model.between(0, ones(weekends), most);
}

function keepContract(model: Model, problem: RosterProblem, line: readonly Day[], contract: Contract): void {
  const { minMinutes, maxMinutes, maxShifts, maxWeekends, successions, ...runs } = contract;
  const { minConsecutiveShifts, maxConsecutiveShifts, minConsecutiveDaysOff, ...others } = runs;
  refuse(others);
  const allOf = (shift: string) => line.flatMap((day) => variablesOf(day, [shift]));
  const minutes = problem.shifts.flatMap((shift) => allOf(shift.id).map((on): Term => [on, shift.minutes]));
  model.between(hard(minMinutes, 0), minutes, hard(maxMinutes, UNLIMITED));
  for (const limit of maxShifts) model.between(0, ones(allOf(limit.shift)), hard(limit, UNLIMITED));
  const work = line.map(({ works }) => works);
  limitRuns(model, work, hard(minConsecutiveShifts, 0), hard(maxConsecutiveShifts, UNLIMITED));
  limitRuns(model, work.map(not), hard(minConsecutiveDaysOff, 0), UNLIMITED);
  limitWeekends(model, line, hard(maxWeekends, UNLIMITED));
  barSuccessions(model, line, successions);
}

/** Adds a nurse's days, under her contract and her fixed days off. */
export function addLine(model: Model, problem: RosterProblem, nurse: Nurse, daysOff: Set<number>): Day[] {
  const { id: _, contract, ...others } = nurse;
  refuse(others);
  const open = problem.shifts.filter(
    ({ id }) => !contract.maxShifts.some(({ shift, value }) => shift === id && value === 0),
  );
  const line = Array.from({ length: problem.days }, (_, day): Day => {
    const works = model.boolean();
    const shifts = new Map(daysOff.has(day) ? [] : open.map(({ id }) => [id, model.boolean()]));
    model.require('exactlyOne', [not(works), ...shifts.values()]);
    return { works, shifts };
  });
  keepContract(model, problem, line, contract);
  return line;
}
