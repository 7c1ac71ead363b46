import type { Arrival, Departure, Destination, TerminalPlan, TerminalProblem } from './problem.ts';
import { atMinute } from './problem.ts';

export interface Breach {
  readonly rule:
    | 'timetable'
    | 'vehicle-capacity'
    | 'terminal-capacity'
    | 'passengers'
    | 'longest-wait'
    | 'stranded'
    | 'fleet'
    | 'pin';
  readonly message: string;
  readonly destination?: string;
}

interface LineOutcome {
  readonly destination: string;
  readonly departures: number;
  /** Carried, and left behind after the last departure. */
  readonly passengers: number;
  readonly stranded: number;
  /** In passenger-minutes, and the most for one passenger who leaves. */
  readonly waitingMinutes: number;
  readonly longestWait: number;
  readonly cost: number;
}

export interface Evaluation {
  readonly feasible: boolean;
  readonly cost: number;
  readonly violations: readonly Breach[];
  readonly destinations: readonly LineOutcome[];
}

const byTime = (one: { time: number }, other: { time: number }): number => one.time - other.time;

function minutesOf(groups: readonly { time: number }[]): string {
  const [first, last] = [groups[0]?.time, groups.at(-1)?.time];
  return first === last ? `at minute ${first}` : `from minute ${first} to ${last}`;
}

const countOf = (groups: readonly { passengers: number }[]): number =>
  groups.reduce((sum, { passengers }) => sum + passengers, 0);

/** Follows every group of passengers to its vehicle. It shares nothing with the search. */
class Inspection {
  readonly violations: Breach[] = [];
  /** What one passenger's wait from minute 0 would have cost by each minute. */
  readonly #waitingCosts = [0];

  constructor(readonly problem: TerminalProblem) {
    for (let minute = 0; minute < problem.horizon - 1; minute++)
      this.#waitingCosts.push(this.#waitingCosts[minute]! + atMinute(problem.waitingCost, minute));
  }

  refuse(rule: Breach['rule'], message: string, destination?: string): void {
    this.violations.push({ rule, message, ...(destination !== undefined && { destination }) });
  }

  line(
    { id, departureCost, vehicleCapacity }: Destination,
    arrivals: readonly Arrival[],
    departures: readonly Departure[],
  ): LineOutcome {
    const { transferMinutes, longestWait: mostWait = Infinity, horizon } = this.problem;
    const queue = arrivals
      .filter(({ passengers }) => passengers > 0)
      .map((group) => ({ ...group }))
      .sort(byTime);
    const refuse = (rule: Breach['rule'], message: string) => this.refuse(rule, message, id);
    const overdue: Arrival[] = [];
    let [next, cost, waitingMinutes, longestWait] = [0, 0, 0, 0];
    for (const [place, { time, passengers }] of departures.entries()) {
      const which = `the departure to ${id} at minute ${time}`;
      const room = atMinute(vehicleCapacity, time);
      if (departures[place - 1]?.time === time) refuse('timetable', `${which} is listed twice`);
      if (passengers > room)
        refuse('vehicle-capacity', `${which} takes ${passengers} passengers, and has room for ${room}`);
      cost += atMinute(departureCost, time);
      let seats = passengers;
      for (
        let group = queue[next];
        group && seats > 0 && group.time + transferMinutes <= time;
        group = queue[next]
      ) {
        const boarding = Math.min(seats, group.passengers);
        seats -= boarding;
        group.passengers -= boarding;
        cost += boarding * (this.#waitingCosts[time]! - this.#waitingCosts[group.time]!);
        waitingMinutes += boarding * (time - group.time);
        longestWait = Math.max(longestWait, time - group.time);
        if (time - group.time > mostWait) overdue.push({ ...group, passengers: boarding });
        if (group.passengers === 0) next += 1;
      }
      if (seats > 0)
        refuse(
          'passengers',
          `${which} takes ${passengers} passengers, but only ${passengers - seats} are ready`,
        );
    }
    const left = queue.slice(next);
    for (const { time, passengers } of left)
      cost +=
        passengers * (this.#waitingCosts[horizon - 1]! - this.#waitingCosts[Math.min(time, horizon - 1)]!);
    const those = (groups: readonly Arrival[]) =>
      `${countOf(groups)} of the passengers for ${id} who arrive ${minutesOf(groups)}`;
    if (overdue.length > 0) refuse('longest-wait', `${those(overdue)} wait more than ${mostWait} minutes`);
    if (left.length > 0) refuse('stranded', `${those(left)} have not left by minute ${horizon - 1}`);
    const stranded = countOf(left);
    return {
      destination: id,
      departures: departures.length,
      passengers: countOf(arrivals) - stranded,
      stranded,
      waitingMinutes,
      longestWait,
      cost,
    };
  }

  sharedLimits(departures: readonly Departure[]): void {
    const { horizon, terminalCapacity, fleet, fleetChanges, destinations } = this.problem;
    const trips = new Map(destinations.map(({ id, roundTripMinutes }) => [id, roundTripMinutes]));
    const leaving = new Array<number>(horizon).fill(0);
    const taken = new Array<number>(horizon + 1).fill(0);
    const take = (start: number, end: number, vehicles: number) => {
      taken[Math.min(horizon, Math.max(0, start))]! += vehicles;
      taken[Math.min(horizon, end)]! -= vehicles;
    };
    for (const { start, end, vehicles } of fleetChanges) take(start, end, -vehicles);
    for (const { destination, time, passengers } of departures) {
      leaving[time]! += passengers;
      take(time, time + trips.get(destination)!, 1);
    }
    let free = fleet ?? Infinity;
    for (const [minute, passengers] of leaving.entries()) {
      const room = atMinute(terminalCapacity, minute);
      if (passengers > room)
        this.refuse(
          'terminal-capacity',
          `${passengers} passengers leave at minute ${minute}, and the terminal takes ${room}`,
        );
      free -= taken[minute]!;
      if (free < 0 && taken[minute]! > 0)
        this.refuse('fleet', `at minute ${minute} the fleet is short by ${-free}`);
    }
  }
}

function byDestination<Item extends { destination: string }>(items: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    if (!groups.get(item.destination)?.push(item)) groups.set(item.destination, [item]);
  }
  return groups;
}

/** Scores any timetable, and lists each hard rule that it breaks. */
export function evaluate(problem: TerminalProblem, plan: TerminalPlan): Evaluation {
  const inspection = new Inspection(problem);
  const known = new Set(problem.destinations.map(({ id }) => id));
  const departures = plan.departures.toSorted(byTime).filter(({ destination, time, passengers }) => {
    const isSound =
      known.has(destination) &&
      Number.isInteger(time) &&
      time >= 0 &&
      time < problem.horizon &&
      passengers >= 0;
    if (!isSound)
      inspection.refuse(
        'timetable',
        `no vehicle can leave for ${destination} at minute ${time} with ${passengers} passengers`,
      );
    return isSound;
  });
  const [coming, leaving] = [byDestination(problem.arrivals), byDestination(departures)];
  const destinations = problem.destinations.map((each) =>
    inspection.line(each, coming.get(each.id) ?? [], leaving.get(each.id) ?? []),
  );
  inspection.sharedLimits(departures);
  for (const { destination, time } of problem.pins) {
    if (!leaving.get(destination)?.some((each) => each.time === time))
      inspection.refuse(
        'pin',
        `the pinned departure to ${destination} at minute ${time} is missing`,
        destination,
      );
  }
  const { violations } = inspection;
  const cost = Number(destinations.reduce((sum, line) => sum + line.cost, 0).toPrecision(14));
  return { feasible: violations.length === 0, cost, violations, destinations };
}
