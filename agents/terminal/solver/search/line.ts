import type { Arrival, ByMinute, Destination, TerminalPlan, TerminalProblem } from '../../model/problem.ts';
import { atMinute, closingAfter } from '../../model/problem.ts';

/** What steers a search, and is no part of any real cost. */
export interface SearchBias {
  /** Departures before this minute have left. They are taken from the plan that the search starts from. */
  readonly fromMinute?: number;
  /** Each departure that is added to `home` or dropped from it costs `changeCost`. */
  readonly home?: TerminalPlan;
  readonly changeCost?: number;
  /** By destination: what one passenger leaving at each minute costs further on. */
  readonly fares?: readonly { readonly destination: string; readonly perPassenger: ByMinute }[];
}

/** What all lines of a terminal share. */
export interface CostModel {
  readonly problem: TerminalProblem;
  /** Every array by minute begins at this one, so that days which are over cost nothing. */
  readonly since: number;
  readonly waiting: Float64Array;
  /** For one passenger, from that minute to the end. */
  readonly waitingLeft: Float64Array;
  /** For a minute of one passenger overdue, or of one vehicle short. Beyond what any legal change could cost. */
  readonly penalty: number;
}

/** Counts are cumulative, by minute. */
interface Demand {
  /** Passengers who may leave. */
  readonly ready: Float64Array;
  /** Passengers who must have left. */
  readonly due: Float64Array;
  /** What no timetable changes: waiting during transfers, and those who come too late for any departure. */
  readonly constant: number;
  /** Of all waiting, if nobody ever left. */
  readonly unserved: number;
}

/** One destination, in the search's terms. Never changed in place. */
export interface Line extends Demand {
  readonly id: string;
  readonly charge: Float64Array;
  readonly fare: Float64Array;
  readonly seats: Float64Array;
  readonly isPinned: Uint8Array;
  readonly roundTrip: number;
  /** Of dropping every departure of the home plan. `charge` gives it back for those that stay. */
  readonly dropCost: number;
}

/** One destination's departures, in time order. Never changed in place. */
export interface Service {
  readonly times: readonly number[];
  readonly loads: readonly number[];
}

export function spread(value: ByMinute | undefined, { since = 0, horizon }: TerminalProblem): Float64Array {
  const values = new Float64Array(horizon - since);
  if (typeof value !== 'object') return values.fill(value ?? Infinity);
  for (let minute = since; minute < horizon; minute++) values[minute - since] = atMinute(value, minute);
  return values;
}

function greatest(value: ByMinute): number {
  if (typeof value === 'number') return value;
  return 'since' in value ? greatest(value.values) : value.reduce((most, each) => Math.max(most, each), 0);
}

/** No fare makes it worth leaving a passenger behind, not even that of a terminal which cannot take her on yet. */
export function faresOf({ problem, penalty }: CostModel, perPassenger: ByMinute): Float64Array {
  const fares = spread(perPassenger, problem);
  return perPassenger === 0 ? fares : fares.map((fare) => Math.min(fare, 0.9 * penalty));
}

export function costModelOf(problem: TerminalProblem): CostModel {
  const { since = 0, waitingCost, destinations } = problem;
  const waiting = spread(waitingCost, problem);
  const waitingLeft = waiting.slice();
  for (let minute = waiting.length - 2; minute >= 0; minute--)
    waitingLeft[minute]! += waitingLeft[minute + 1]!;
  const dearest = greatest(destinations.map(({ departureCost }) => greatest(departureCost)));
  const penalty = 1000 * Math.ceil(1 + dearest + waiting.length * greatest(waitingCost));
  return { problem, since, waiting, waitingLeft, penalty };
}

export function demandOf(
  { problem, since, waiting, waitingLeft, penalty }: CostModel,
  arrivals: readonly Omit<Arrival, 'destination'>[],
): Demand {
  const { transferMinutes, longestWait = Infinity, nights = [] } = problem;
  const span = waiting.length;
  const ready = new Float64Array(span);
  const due = new Float64Array(span);
  let constant = 0;
  let unserved = 0;
  for (const { time, passengers } of arrivals) {
    const first = Math.max(0, time + transferMinutes - since);
    if (first >= span) {
      constant += penalty * passengers;
      continue;
    }
    const last = Math.min(time + longestWait, closingAfter(nights, time + transferMinutes) - 1) - since;
    ready[first]! += passengers;
    unserved += passengers * waitingLeft[first]!;
    due[Math.min(span - 1, Math.max(first, last))]! += passengers;
    for (let minute = Math.max(0, time - since); minute < first; minute++)
      constant += passengers * waiting[minute]!;
  }
  for (let minute = 1; minute < span; minute++) {
    ready[minute]! += ready[minute - 1]!;
    due[minute]! += due[minute - 1]!;
  }
  return { ready, due, constant, unserved };
}

export function lineOf(
  model: CostModel,
  { id, departureCost, vehicleCapacity, roundTripMinutes }: Destination,
  { home, changeCost = 0, fares }: SearchBias,
): Line {
  const { problem, since, penalty } = model;
  const own = <Item extends { destination: string }>(items: readonly Item[] = []) =>
    items.filter(({ destination }) => destination === id);
  const charge = spread(departureCost, problem).map((cost) => cost + (home ? changeCost : 0));
  const planned = own(home?.departures);
  for (const { time } of planned) charge[time - since]! -= 2 * changeCost;
  const isPinned = new Uint8Array(charge.length);
  for (const { time } of own(problem.pins)) isPinned[time - since] = 1;
  const seats = spread(vehicleCapacity, problem);
  for (const { start, end } of own(problem.closures)) {
    const closed = [start, end].map((minute) => Math.max(0, minute - since));
    seats.fill(0, ...closed);
    charge.fill(penalty, ...closed);
  }
  return {
    id,
    ...demandOf(model, own(problem.arrivals)),
    charge,
    fare: faresOf(model, own(fares)[0]?.perPassenger ?? 0),
    seats,
    isPinned,
    roundTrip: problem.fleet === undefined ? 0 : roundTripMinutes,
    dropCost: changeCost * planned.length,
  };
}

export function costOf(
  { since, waitingLeft, penalty }: CostModel,
  line: Line,
  { times, loads }: Service,
): number {
  const { due, charge, fare } = line;
  let cost = line.constant + line.dropCost + line.unserved;
  let served = 0;
  let previous = 0;
  for (let next = 0; next <= times.length; next++) {
    const time = next < times.length ? times[next]! - since : due.length;
    for (let minute = time - 1; minute >= previous && due[minute]! > served; minute--)
      cost += penalty * (due[minute]! - served);
    if (next === times.length) break;
    cost += charge[time]! + loads[next]! * (fare[time]! - waitingLeft[time]!);
    served += loads[next]!;
    previous = time;
  }
  return cost;
}
