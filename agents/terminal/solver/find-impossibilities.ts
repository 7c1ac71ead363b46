import { type Breach, evaluate } from '../model/evaluate.ts';
import { atMinute, NO_SHARED_LIMITS, type TerminalProblem } from '../model/problem.ts';
import { Draft } from './search/draft.ts';

/** Demand that could not leave in time even if its destination had the terminal alone, and a vehicle every minute. */
export function findImpossibilities(problem: TerminalProblem): Breach[] {
  const { horizon, terminalCapacity } = problem;
  const everyMinute = Array.from({ length: horizon }, (_, time) => time);
  const destinations = problem.destinations.map((each) => ({
    ...each,
    vehicleCapacity: everyMinute.map((time) =>
      Math.min(atMinute(each.vehicleCapacity, time), atMinute(terminalCapacity, time)),
    ),
  }));
  const apart = { ...problem, destinations, ...NO_SHARED_LIMITS, pins: [] };
  const draft = new Draft(apart);
  for (const place of destinations.keys()) draft.setTimes(place, { from: 0, until: horizon }, everyMinute);
  const departures = draft.plan().departures.filter(({ passengers }) => passengers > 0);
  return [...evaluate(apart, { departures }).violations];
}
