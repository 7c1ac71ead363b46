import type { CostModel, Line } from './line.ts';
import type { Usage } from './usage.ts';

/** The minutes in which a line may be timed anew. */
export interface Window {
  readonly from: number;
  readonly until: number;
  /** A minute with a departure, and minutes without one but for pins. They make the search try something else. */
  readonly force?: number;
  readonly ban?: { readonly from: number; readonly until: number };
}

/** Lagrangian prices on the shared limits. */
export interface Prices {
  /** By minute, for one passenger and for one vehicle leaving. */
  readonly room: Float64Array;
  readonly leaving: Float64Array;
  /** For one vehicle being out, added up over all earlier minutes. */
  readonly vehicleTotals: Float64Array;
}

/** Its minutes count from the model's first. */
export interface Subproblem {
  readonly line: Line;
  readonly window: Window;
  /** Passengers who have left before the window. */
  readonly served?: number;
  /** The line's departures after the window, which stay. */
  readonly later?: readonly number[];
  /** What other lines leave, and what they and this line's pins and departures outside the window leave. */
  readonly usage: Usage;
  readonly prices?: Prices;
  /** Keeps the window's own departures from using one vehicle twice. The result is then no longer proven best. */
  readonly tracksFleet?: boolean;
}

interface Trip {
  readonly time: number;
  readonly before: Trip | null;
}

interface Label {
  readonly served: number;
  cost: number;
  readonly last: Trip | null;
}

export const vehiclePrice = ({ leaving, vehicleTotals }: Prices, minute: number, roundTrip: number): number =>
  leaving[minute]! +
  vehicleTotals[Math.min(minute + roundTrip, vehicleTotals.length - 1)]! -
  vehicleTotals[minute]!;

/** Both lists are by passengers served, the most first. A label stays only if all that serve more cost more. */
function frontierOf(one: readonly Label[], other: readonly Label[]): Label[] {
  const kept: Label[] = [];
  let last: Label | undefined;
  for (let first = 0, second = 0; first < one.length || second < other.length; ) {
    const isFirst =
      second === other.length || (first < one.length && one[first]!.served >= other[second]!.served);
    const label = isFirst ? one[first++]! : other[second++]!;
    if (last && label.cost >= last.cost) continue;
    if (last?.served === label.served) kept.pop();
    kept.push(label);
    last = label;
  }
  return kept;
}

/** Labels with different numbers of vehicles out cannot stand in for each other. */
function frontiersByVehiclesOut(labels: readonly Label[], outSince: number): Label[] {
  const classes: Label[][] = [];
  for (const label of labels) {
    let out = 0;
    for (let trip = label.last; trip && trip.time >= outSince; trip = trip.before) out += 1;
    classes[out] ??= [];
    classes[out]!.push(label);
  }
  return classes.flatMap((each) =>
    frontierOf(
      each.sort((one, other) => other.served - one.served),
      [],
    ),
  );
}

/** Fills `least` with the fewest free vehicles from `minute` until each minute of the round trip. */
function scanFleet(vehicles: Float64Array, minute: number, least: Float64Array): boolean {
  let fewest = Infinity;
  for (let ahead = 0; ahead < least.length; ahead++) {
    if (minute + ahead < vehicles.length) fewest = Math.min(fewest, vehicles[minute + ahead]!);
    if (fewest < 1) return false;
    least[ahead] = fewest;
  }
  return true;
}

function hasVehicle({ last }: Label, minute: number, least: Float64Array): boolean {
  let needed = 2;
  for (let trip = last; trip && trip.time + least.length > minute; trip = trip.before) {
    if (least[trip.time + least.length - 1 - minute]! < needed++) return false;
  }
  return true;
}

/**
 * The cheapest departure times in a window, by dynamic programming over the number of passengers served. Waiting
 * never pays, so each vehicle takes all that it can. That makes this Wagner and Whitin's method, with capacities.
 */
export function bestTimes({ waiting, penalty }: CostModel, subproblem: Subproblem) {
  const { line, window, served = 0, later = [], usage, prices, tracksFleet } = subproblem;
  const { from, until, force, ban } = window;
  const { room, vehicles } = usage;
  const { ready, due, charge, fare, seats, isPinned, roundTrip } = line;
  const least = new Float64Array(roundTrip);
  let labels: Label[] = [{ served, cost: 0, last: null }];
  let next = 0;
  let steps = 0;
  for (let minute = from; minute < ready.length && (minute < until || labels.length > 1); minute++) {
    const stays = minute >= until && next < later.length && later[next] === minute;
    if (stays) next += 1;
    // Such a departure has its vehicle already.
    const isBooked = stays || (minute < until && isPinned[minute] === 1);
    const must = isBooked || (minute < until && minute === force);
    const isBanned = minute >= until || (ban !== undefined && minute >= ban.from && minute < ban.until);
    // After a revision, more may have left than the present terms make ready.
    const here = Math.max(served, ready[minute]!);
    const places = Math.max(0, Math.min(seats[minute]!, room[minute]!));
    if (must || (!isBanned && scanFleet(vehicles, minute, least))) {
      const fixed = charge[minute]! + (prices ? vehiclePrice(prices, minute, roundTrip) : 0);
      const each = fare[minute]! + (prices ? prices.room[minute]! : 0);
      const leaving: Label[] = [];
      for (const label of labels) {
        const load = Math.min(places, here - label.served);
        if (!must && ((load === 0 && fixed >= 0) || (tracksFleet && !hasVehicle(label, minute, least))))
          continue;
        const cost = label.cost + fixed + each * load;
        const rival = leaving.at(-1);
        if (!tracksFleet && rival && cost >= rival.cost) continue;
        leaving.push({
          served: label.served + load,
          cost,
          last: isBooked ? label.last : { time: minute, before: label.last },
        });
      }
      if (must) labels = [];
      labels =
        tracksFleet && minute < until
          ? frontiersByVehiclesOut(labels.concat(leaving), minute + 2 - roundTrip)
          : frontierOf(labels, leaving);
    }
    if (tracksFleet && minute === until - 1) labels = frontiersByVehiclesOut(labels, Infinity);
    for (const label of labels)
      label.cost +=
        waiting[minute]! * (here - label.served) + penalty * Math.max(0, due[minute]! - label.served);
    steps += 2 + (tracksFleet ? 4 : 1) * labels.length + (roundTrip >> 4);
  }
  const best = labels.reduce((one, other) => (other.cost < one.cost ? other : one));
  const times: number[] = [];
  for (let trip = best.last; trip; trip = trip.before) times.push(trip.time);
  for (let minute = from; minute < until; minute++) if (isPinned[minute] === 1) times.push(minute);
  return { times: times.sort((one, other) => one - other), cost: best.cost, steps };
}
