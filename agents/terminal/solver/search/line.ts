import type { Arrival, ByMinute, Destination, TerminalPlan, TerminalProblem } from '../../model/problem.ts';
import { atMinute } from '../../model/problem.ts';

/** What steers a search, and is no part of any real cost. */
export interface SearchBias {
  /** Departures before this minute have left. They are taken from the plan that the search starts from. */
  readonly fromMinute?: number;
  /** Each departure that is added to `home` or dropped from it costs `changeCost`. */
  readonly home?: TerminalPlan;
  readonly changeCost?: number;
  /** By destination: what one passenger leaving at each minute costs further on. */
  readonly fares?: readonly { readonly destination: string; readonly perPassenger: readonly number[] }[];
}

/** What all lines of a terminal share. */
export interface CostModel {
  readonly problem: TerminalProblem;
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

export function spread(value: ByMinute | undefined, horizon: number): Float64Array {
  const values = new Float64Array(horizon);
  if (typeof value !== 'object') return values.fill(value ?? Infinity);
  for (let minute = 0; minute < horizon; minute++) values[minute] = atMinute(value, minute);
  return values;
}

const greatest = (value: ByMinute): number =>
  typeof value === 'number' ? value : value.reduce((most, each) => Math.max(most, each), 0);

export function costModelOf(problem: TerminalProblem): CostModel {
  const { horizon, waitingCost, destinations } = problem;
  const waiting = spread(waitingCost, horizon);
  const waitingLeft = waiting.slice();
  for (let minute = horizon - 2; minute >= 0; minute--) waitingLeft[minute]! += waitingLeft[minute + 1]!;
  const dearest = greatest(destinations.map(({ departureCost }) => greatest(departureCost)));
  const penalty = 1000 * Math.ceil(1 + dearest + horizon * greatest(waitingCost));
  return { problem, waiting, waitingLeft, penalty };
}

export function demandOf(
  { problem, waiting, waitingLeft, penalty }: CostModel,
  arrivals: readonly Omit<Arrival, 'destination'>[],
): Demand {
  const { horizon, transferMinutes, longestWait = Infinity } = problem;
  const ready = new Float64Array(horizon);
  const due = new Float64Array(horizon);
  let constant = 0;
  let unserved = 0;
  for (const { time, passengers } of arrivals) {
    if (time + transferMinutes >= horizon) {
      constant += penalty * passengers;
      continue;
    }
    ready[time + transferMinutes]! += passengers;
    unserved += passengers * waitingLeft[time + transferMinutes]!;
    due[Math.min(horizon - 1, time + Math.max(transferMinutes, longestWait))]! += passengers;
    for (let minute = time; minute < time + transferMinutes; minute++)
      constant += passengers * waiting[minute]!;
  }
  for (let minute = 1; minute < horizon; minute++) {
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
  const { horizon, arrivals, pins, fleet } = model.problem;
  const own = <Item extends { destination: string }>(items: readonly Item[] = []) =>
    items.filter(({ destination }) => destination === id);
  const charge = spread(departureCost, horizon).map((cost) => cost + (home ? changeCost : 0));
  const planned = own(home?.departures);
  for (const { time } of planned) charge[time]! -= 2 * changeCost;
  const isPinned = new Uint8Array(horizon);
  for (const { time } of own(pins)) isPinned[time] = 1;
  return {
    id,
    ...demandOf(model, own(arrivals)),
    charge,
    fare: spread(own(fares)[0]?.perPassenger ?? 0, horizon),
    seats: spread(vehicleCapacity, horizon),
    isPinned,
    roundTrip: fleet === undefined ? 0 : roundTripMinutes,
    dropCost: changeCost * planned.length,
  };
}

export function costOf({ waitingLeft, penalty }: CostModel, line: Line, { times, loads }: Service): number {
  const { due, charge, fare } = line;
  let cost = line.constant + line.dropCost + line.unserved;
  let served = 0;
  let since = 0;
  for (let next = 0; next <= times.length; next++) {
    const time = next < times.length ? times[next]! : due.length;
    for (let minute = time - 1; minute >= since && due[minute]! > served; minute--)
      cost += penalty * (due[minute]! - served);
    if (next === times.length) break;
    cost += charge[time]! + loads[next]! * (fare[time]! - waitingLeft[time]!);
    served += loads[next]!;
    since = time;
  }
  return cost;
}
