import { groupBy } from '@parley/documents';
import { compareViolations, rounded, sumOf } from '@parley/kind';
import { evaluate, type TerminalPlan, type TerminalProblem } from '../../model/index.ts';
import { Draft, limitsOf, solve, type Wait } from '../../solver/index.ts';
import { placeOf } from '../score-timetable.ts';

const MOST_MINUTES_TRIED = 40;
const WORK_PER_SEARCH = 400;

function outcomeOf(problem: TerminalProblem, plan: TerminalPlan, destination: string) {
  const { cost, violations, destinations } = evaluate(problem, plan);
  const waitingMinutes = destinations.find((line) => line.destination === destination)?.waitingMinutes ?? 0;
  return { cost, violations, waitingMinutes };
}

/** The best of one more departure, tried at the minutes at which it would spare the most waiting. A legal one comes first. */
export function extraDeparture(
  problem: TerminalProblem,
  plan: TerminalPlan,
  destination: string,
  waits: readonly Wait[],
) {
  const before = outcomeOf(problem, plan, destination);
  const taken = new Set(
    plan.departures.flatMap((each) => (each.destination === destination ? each.time : [])),
  );
  const readyAt = (wait: Wait) => wait.arrival + wait.transferMinutes;
  const spared = (time: number) =>
    sumOf(waits, (wait) =>
      readyAt(wait) <= time ? wait.passengers * Math.max(0, wait.departure - time) : 0,
    );
  const minutes = [...groupBy(waits, readyAt).keys()].map((ready) => {
    let time = ready;
    while (taken.has(time)) time += 1;
    return time;
  });
  const trials = [...new Set(minutes)]
    .map((time) => ({ time, worth: spared(time) }))
    .filter(({ worth }) => worth > 0)
    .sort((one, other) => other.worth - one.worth)
    .slice(0, MOST_MINUTES_TRIED)
    .map(({ time }) => {
      const trial = new Draft(problem, {
        departures: [...plan.departures, { destination, time, passengers: 0 }],
      }).plan();
      const { cost, violations, waitingMinutes } = outcomeOf(problem, trial, destination);
      const minutesSaved = before.waitingMinutes - waitingMinutes;
      return {
        time,
        cost,
        costChange: rounded(cost - before.cost),
        minutesSaved,
        breaks: compareViolations(before.violations, violations, placeOf).broken,
        plan: trial,
      };
    });
  const isIllegal = ({ breaks }: (typeof trials)[number]) => Number(breaks.length > 0);
  return trials.sort((one, other) => isIllegal(one) - isIllegal(other) || one.cost - other.cost)[0] ?? null;
}

/** The best timetable found under all the limits, and then without each that could keep these passengers waiting. */
export async function bestTimetables(
  problem: TerminalProblem,
  start: TerminalPlan,
  destination: string,
  deadlineMs: number,
) {
  const limits = limitsOf(problem).filter(
    (limit) => limit.rule !== 'longest-wait' && (limit.destination ?? destination) === destination,
  );
  const found = [];
  for (const limit of [undefined, ...limits]) {
    const eased = limit?.lift(problem) ?? problem;
    const { plan, lowerBound } = await solve(eased, { seed: 0, work: WORK_PER_SEARCH, deadlineMs, start });
    const { cost, violations, waitingMinutes } = outcomeOf(eased, plan, destination);
    if (violations.length === 0)
      found.push({ without: limit?.text ?? null, cost, proven: lowerBound === cost, waitingMinutes, plan });
  }
  return found;
}
