import type { Arrival, Departure, Destination, TerminalPlan, TerminalProblem } from './problem.ts';
import { atMinute, closingAfter, lineAt, termsAt } from './problem.ts';

export interface Breach {
  readonly rule:
    | 'timetable'
    | 'vehicle-capacity'
    | 'terminal-capacity'
    | 'passengers'
    | 'longest-wait'
    | 'night'
    | 'stranded'
    | 'fleet'
    | 'pin';
  readonly message: string;
  readonly destination?: string;
}

export interface LineOutcome {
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

/** Passengers who came at one minute and leave at another. */
interface Ride {
  readonly time: number;
  readonly passengers: number;
  readonly leaves: number;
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
  readonly #since: number;
  /** What one passenger's wait from the first minute would have cost by each later one. */
  readonly #waitingCosts = [0];

  constructor(readonly problem: TerminalProblem) {
    this.#since = problem.since ?? 0;
    for (let minute = this.#since; minute < problem.horizon - 1; minute++)
      this.#waitingCosts.push(
        this.#waitingCosts.at(-1)! + atMinute(termsAt(problem, minute).waitingCost, minute),
      );
  }

  refuse(rule: Breach['rule'], message: string, destination?: string): void {
    this.violations.push({ rule, message, ...(destination !== undefined && { destination }) });
  }

  line(line: Destination, arrivals: readonly Arrival[], departures: readonly Departure[]): LineOutcome {
    const { id } = line;
    const last = this.problem.horizon - 1;
    const queue = arrivals
      .filter(({ passengers }) => passengers > 0)
      .map((group) => ({ ...group }))
      .sort(byTime);
    const rides: Ride[] = [];
    let [next, cost] = [0, 0];
    for (const [place, departure] of departures.entries()) {
      const { time, passengers } = departure;
      const which = `the departure to ${id} at minute ${time}`;
      if (departures[place - 1]?.time === time) this.refuse('timetable', `${which} is listed twice`, id);
      cost += this.#vehicle(lineAt(this.problem, line, time), departure, which);
      const latest = time - termsAt(this.problem, time).transferMinutes;
      let seats = passengers;
      for (let group = queue[next]; group && seats > 0 && group.time <= latest; group = queue[next]) {
        const boarding = Math.min(seats, group.passengers);
        seats -= boarding;
        group.passengers -= boarding;
        cost += boarding * this.#costOfWaiting(group.time, time);
        rides.push({ time: group.time, passengers: boarding, leaves: time });
        if (group.passengers === 0) next += 1;
      }
      if (seats > 0) {
        const message = `${which} takes ${passengers} passengers, but only ${passengers - seats} are ready`;
        this.refuse('passengers', message, id);
      }
    }
    const left = queue.slice(next);
    for (const { time, passengers } of left)
      cost += passengers * this.#costOfWaiting(Math.min(time, last), last);
    this.#waits(id, rides, left);
    const stranded = countOf(left);
    return {
      destination: id,
      departures: departures.length,
      passengers: countOf(arrivals) - stranded,
      stranded,
      waitingMinutes: rides.reduce(
        (sum, { time, passengers, leaves }) => sum + passengers * (leaves - time),
        0,
      ),
      longestWait: rides.reduce((most, { time, leaves }) => Math.max(most, leaves - time), 0),
      cost,
    };
  }

  sharedLimits(departures: readonly Departure[]): void {
    const { problem } = this;
    const [since, { horizon, fleetChanges }] = [this.#since, problem];
    const lines = new Map(problem.destinations.map((line) => [line.id, line]));
    const leaving = new Array<number>(horizon - since).fill(0);
    const taken = new Array<number>(horizon - since + 1).fill(0);
    const take = (start: number, end: number, vehicles: number) => {
      taken[Math.max(0, Math.min(horizon, start) - since)]! += vehicles;
      taken[Math.max(0, Math.min(horizon, end) - since)]! -= vehicles;
    };
    for (const { start, end, vehicles } of fleetChanges) take(start, end, -vehicles);
    for (const { destination, time, passengers } of departures) {
      const line = lines.get(destination)!;
      leaving[time - since]! += passengers;
      // A vehicle that was out at a revision is back after the shortest round trip that has held since it left.
      const later = problem.earlierTerms?.filter(({ until }) => until > time) ?? [];
      const trips = later.map(({ until }) => lineAt(problem, line, until - 1).roundTripMinutes);
      take(time, time + Math.min(line.roundTripMinutes, ...trips), 1);
    }
    let out = 0;
    for (const [place, passengers] of leaving.entries()) {
      const minute = since + place;
      const { terminalCapacity, fleet = Infinity } = termsAt(problem, minute);
      const room = atMinute(terminalCapacity, minute);
      if (passengers > room)
        this.refuse(
          'terminal-capacity',
          `${passengers} passengers leave at minute ${minute}, and the terminal takes ${room}`,
        );
      out += taken[place]!;
      if (out > fleet && taken[place]! > 0)
        this.refuse('fleet', `at minute ${minute} the fleet is short by ${out - fleet}`);
    }
  }

  #costOfWaiting(from: number, until: number): number {
    return this.#waitingCosts[until - this.#since]! - this.#waitingCosts[Math.max(0, from - this.#since)]!;
  }

  /** Returns its cost. */
  #vehicle(
    { id, departureCost, vehicleCapacity }: Destination,
    { time, passengers }: Departure,
    which: string,
  ): number {
    const room = atMinute(vehicleCapacity, time);
    if (passengers > room)
      this.refuse(
        'vehicle-capacity',
        `${which} takes ${passengers} passengers, and has room for ${room}`,
        id,
      );
    if (
      this.problem.closures?.some(
        ({ destination, start, end }) => destination === id && start <= time && time < end,
      )
    )
      this.refuse('timetable', `${which} is cancelled`, id);
    return atMinute(departureCost, time);
  }

  #waits(id: string, rides: readonly Ride[], left: readonly Arrival[]): void {
    const { problem } = this;
    const nights = problem.nights?.filter(({ isAssumed }) => !isAssumed) ?? [];
    const refuse = (rule: Breach['rule'], groups: readonly Omit<Arrival, 'destination'>[], what: string) => {
      if (groups.length > 0)
        this.refuse(
          rule,
          `${countOf(groups)} of the passengers for ${id} who arrive ${minutesOf(groups)} ${what}`,
          id,
        );
    };
    const mostWait = ({ leaves }: Ride) => termsAt(problem, leaves).longestWait ?? Infinity;
    const overdue = rides.filter((ride) => ride.leaves - ride.time > mostWait(ride));
    if (overdue[0]) refuse('longest-wait', overdue, `wait more than ${mostWait(overdue[0])} minutes`);
    const closing = ({ time, leaves }: Ride) =>
      closingAfter(nights, time + termsAt(problem, leaves).transferMinutes);
    const benighted = rides.filter((ride) => ride.leaves >= closing(ride));
    if (benighted[0])
      refuse(
        'night',
        benighted,
        `have not left by minute ${closing(benighted[0]) - 1}, the last of their service day`,
      );
    refuse('stranded', left, `have not left by minute ${problem.horizon - 1}`);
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
      time >= (problem.since ?? 0) &&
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
