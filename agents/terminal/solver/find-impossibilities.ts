import { group } from 'd3-array';
import { type Breach, evaluate } from '../model/evaluate.ts';
import type { Arrival, Departure, Destination, TerminalProblem } from '../model/problem.ts';
import { atMinute, NO_SHARED_LIMITS } from '../model/problem.ts';

/** A vehicle in every minute in which someone is ready. It skips the others, as a file may span months. */
function quickestService(
  { horizon, transferMinutes, terminalCapacity }: TerminalProblem,
  { id, vehicleCapacity }: Destination,
  arrivals: readonly Arrival[] = [],
): Departure[] {
  const groups = arrivals.toSorted((one, other) => one.time - other.time);
  const readyAt = (place: number) => (groups[place]?.time ?? Infinity) + transferMinutes;
  const departures: Departure[] = [];
  let [next, waiting] = [0, 0];
  for (let time = readyAt(0); time < horizon; time = waiting > 0 ? time + 1 : readyAt(next)) {
    while (readyAt(next) <= time) waiting += groups[next++]!.passengers;
    const passengers = Math.min(waiting, atMinute(vehicleCapacity, time), atMinute(terminalCapacity, time));
    if (passengers > 0) departures.push({ destination: id, time, passengers });
    waiting -= passengers;
  }
  return departures;
}

/** Demand that could not leave in time even if its destination had the terminal alone, and a vehicle every minute. */
export function findImpossibilities(problem: TerminalProblem): Breach[] {
  const coming = group(problem.arrivals, ({ destination }) => destination);
  const departures = problem.destinations.flatMap((line) =>
    quickestService(problem, line, coming.get(line.id)),
  );
  return [...evaluate({ ...problem, ...NO_SHARED_LIMITS, pins: [] }, { departures }).violations];
}
