import { max } from 'd3-array';
import type { Assignment, Contract, Cover, Limit, Roster, RosterProblem, Share } from '../model/index.ts';
import {
  contractIn,
  DAYS_PER_WEEK,
  evaluate,
  joinContracts,
  movedBy,
  pastOf,
  periodAt,
  periodsOf,
  remainderOf,
  weekdayOn,
} from '../model/index.ts';
import type { Solution } from './solve-options.ts';

const FORECAST_WEEKS = 3;
/** What hard cover weighs in a forecast, in units of the dearest weighted gap. */
const FORECAST_URGENCY = 2;

/** Solves one week with its forecast. `share` is its fair part of the budget that is left. */
export type WeekSolver = (
  problem: RosterProblem,
  share: number,
) => Promise<Pick<Solution, 'plan' | 'workDone'>>;

/** The weeks seen so far, repeated from the latest back. A guess must never outweigh a real hard rule. */
function forecast(seen: readonly Cover[], from: number, until: number): Cover[] {
  const dearest = Math.max(
    1,
    max(seen, ({ underWeight }) => (underWeight === 'hard' ? 0 : underWeight)) ?? 0,
  );
  const soft = (weight: Cover['underWeight']) => (weight === 'hard' ? FORECAST_URGENCY * dearest : weight);
  const weeksSeen = Math.ceil(from / DAYS_PER_WEEK);
  const rows: Cover[] = [];
  for (let monday = from, ahead = 0; monday < until; monday += DAYS_PER_WEEK, ahead++) {
    const model = from - DAYS_PER_WEEK * (1 + (ahead % weeksSeen));
    for (const { day, minimum, ...row } of seen) {
      if (day < model || day >= model + DAYS_PER_WEEK || day + monday - model >= until) continue;
      rows.push({
        ...row,
        day: day + monday - model,
        underWeight: soft(row.underWeight),
        minimum: minimum && { ...minimum, weight: soft(minimum.weight) },
      });
    }
  }
  return rows;
}

/** The part of each total that falls to the days in view. */
function budgeted(contract: Contract, part: number): Contract {
  const least = (limit?: Limit) => limit && { ...limit, value: Math.floor(limit.value * part) };
  const most = <Each extends Limit>(limit: Each) => ({ ...limit, value: Math.ceil(limit.value * part) });
  const within = <Each extends Share>(share?: Each) =>
    share && { ...share, least: Math.floor(share.least * part), most: Math.ceil(share.most * part) };
  const { maxMinutes, maxTotalShifts, maxWeekends } = contract;
  return {
    ...contract,
    minMinutes: least(contract.minMinutes),
    maxMinutes: maxMinutes && most(maxMinutes),
    minTotalShifts: least(contract.minTotalShifts),
    maxTotalShifts: maxTotalShifts && most(maxTotalShifts),
    maxWeekends: maxWeekends && most(maxWeekends),
    maxShifts: contract.maxShifts.map(most),
    nightShare: within(contract.nightShare),
    weekendShare: within(contract.weekendShare),
  };
}

/** What is known when the days from `from` up to `until` are planned, as a problem that begins with them. */
function outlook(problem: RosterProblem, plan: Roster, from: number, until: number): RosterProblem {
  const days = Math.min(problem.days, until + DAYS_PER_WEEK * FORECAST_WEEKS);
  const seen = problem.cover.filter(({ day }) => day < until);
  const inView = <Dated extends { readonly day: number }>(list: readonly Dated[]) =>
    list.filter(({ day }) => day < days);
  const known = {
    ...problem,
    days,
    cover: [...seen, ...forecast(seen, until, days)],
    requests: inView(problem.requests).filter(({ day, weight }) => day < until || weight === 'hard'),
    pins: inView(problem.pins),
    absences: inView(problem.absences),
  };
  const rest = from === 0 ? known : remainderOf(known, pastOf(problem, plan, from));
  const last = periodsOf(problem)[periodAt(problem, days - 1)]!;
  const first = Math.max(from, last.from);
  const part = (days - first) / (last.until - first);
  const inPart = (contract: Contract) => {
    const contracts = periodsOf(rest).map((_, place) => contractIn(contract, place));
    return joinContracts(contract, contracts.with(-1, budgeted(contracts.at(-1)!, part)));
  };
  return { ...rest, staff: rest.staff.map((nurse) => ({ ...nurse, contract: inPart(nurse.contract) })) };
}

/**
 * Fixes one week after another, each without the cover and the weighted requests of later ones. A week is
 * planned together with a forecast of the next few, which leaves them their part of every total.
 */
export async function solveByWeeks(problem: RosterProblem, solveWeek: WeekSolver): Promise<Solution> {
  const assignments: Assignment[] = [];
  const plan = { assignments };
  let workDone = 0;
  for (let from = 0; from < problem.days; ) {
    const until = Math.min(problem.days, from + DAYS_PER_WEEK - weekdayOn(problem, from));
    const weeksLeft = 1 + Math.ceil((problem.days - until) / DAYS_PER_WEEK);
    const week = await solveWeek(outlook(problem, plan, from, until), 1 / weeksLeft);
    assignments.push(...movedBy(week.plan.assignments, from).filter(({ day }) => day < until));
    workDone += week.workDone;
    from = until;
  }
  return { ...evaluate(problem, plan), plan, lowerBound: null, optimal: false, prices: [], workDone };
}
