import { groupBy } from '@parley/documents';
import { compareViolations, furtherCost, rounded, sumOf } from '@parley/kind';
import { evaluate, type TerminalPlan, type TerminalProblem } from '../../model/index.ts';
import { Draft, limitsOf, solve, type Wait } from '../../solver/index.ts';
import { type PlannedTerminal, placeOf } from '../score-timetable.ts';

const MOST_MINUTES_TRIED = 40;
const WORK_PER_SEARCH = 400;

function outcomeOf(problem: TerminalProblem, plan: TerminalPlan, destination: string) {
  const { cost, violations, destinations } = evaluate(problem, plan);
  const waitingMinutes = destinations.find((line) => line.destination === destination)?.waitingMinutes ?? 0;
  return { cost, violations, waitingMinutes };
}

/** The best of one more departure, tried at the minutes at which it would spare the most waiting. A legal one comes first. */
export function extraDeparture(planned: PlannedTerminal, destination: string, waits: readonly Wait[]) {
  const { problem, plan, live } = planned;
  const fromMinute = live?.minute ?? 0;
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
    let time = Math.max(ready, fromMinute);
    while (taken.has(time)) time += 1;
    return time;
  });
  const trials = [...new Set(minutes)]
    .map((time) => ({ time, worth: spared(time) }))
    .filter(({ worth }) => worth > 0)
    .sort((one, other) => other.worth - one.worth)
    .slice(0, MOST_MINUTES_TRIED)
    .map(({ time }) => {
      const trial = new Draft(
        problem,
        {
          departures: [...plan.departures, { destination, time, passengers: 0 }],
        },
        { fromMinute },
      ).plan();
      const { cost, violations, waitingMinutes } = outcomeOf(problem, trial, destination);
      const minutesSaved = before.waitingMinutes - waitingMinutes;
      return {
        time,
        cost: cost + furtherCost(planned),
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
export async function bestTimetables(planned: PlannedTerminal, destination: string, deadlineMs: number) {
  const { problem, plan: start, live } = planned;
  const limits = limitsOf(problem).filter(
    (limit) => limit.rule !== 'longest-wait' && (limit.destination ?? destination) === destination,
  );
  const found = [];
  for (const limit of [undefined, ...limits]) {
    const eased = limit?.lift(problem) ?? problem;
    const { plan, lowerBound } = await solve(eased, {
      seed: 0,
      work: WORK_PER_SEARCH,
      deadlineMs,
      start,
      fromMinute: live?.minute,
    });
    const { cost, violations, waitingMinutes } = outcomeOf(eased, plan, destination);
    if (violations.length === 0)
      found.push({
        without: limit?.text ?? null,
        cost: cost + furtherCost(planned),
        proven: lowerBound === cost,
        waitingMinutes,
        plan,
      });
  }
  return found;
}
