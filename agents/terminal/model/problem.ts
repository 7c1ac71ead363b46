/** One value for all minutes, or one for each: from minute 0, or from a later one. */
export type ByMinute =
  number | readonly number[] | { readonly since: number; readonly values: readonly number[] };

export interface Destination {
  readonly id: string;
  readonly departureCost: ByMinute;
  readonly vehicleCapacity?: ByMinute;
  /** From a departure until its vehicle can leave again. With 0, it takes none of the terminal's fleet. */
  readonly roundTripMinutes: number;
}

export interface Slot {
  readonly destination: string;
  readonly time: number;
}

/** Passengers for one destination leave in the order in which they came. */
export interface Arrival extends Slot {
  readonly passengers: number;
  /** Names what they come in, so that it can be reported late. */
  readonly vehicle?: string;
}

/** So many vehicles more, or fewer, from `start` until just before `end`. */
interface FleetChange {
  readonly start: number;
  readonly end: number;
  readonly vehicles: number;
}

/** Between two service days. Nobody waits into it, or out of it. */
export interface Night {
  readonly start: number;
  readonly end: number;
  /** No file states it, so it steers the search and is no hard rule. */
  readonly isAssumed?: boolean;
}

/** Nothing leaves for the destination from `start` until just before `end`. */
export interface Closure {
  readonly destination: string;
  readonly start: number;
  readonly end: number;
}

/** The costs and limits that a departure is judged by. */
export interface Terms {
  /** For one passenger, from that minute to the next. */
  readonly waitingCost: ByMinute;
  /** Passengers who can leave in one minute, for all destinations together. */
  readonly terminalCapacity?: ByMinute;
  /** The least and the most minutes from a passenger's arrival to the departure. All of them count as waiting. */
  readonly transferMinutes: number;
  readonly longestWait?: number;
  readonly fleet?: number;
  readonly destinations: readonly Destination[];
}

/** Departures are at whole minutes before `horizon`, at most one for each destination and minute. */
export interface TerminalProblem extends Terms {
  /** The first minute, if earlier ones are over and accounted for. Passengers may have come before it. */
  readonly since?: number;
  readonly horizon: number;
  /** In time order. */
  readonly nights?: readonly Night[];
  /** Those that held before a revision, oldest first. */
  readonly earlierTerms?: readonly (Terms & { readonly until: number })[];
  readonly closures?: readonly Closure[];
  readonly fleetChanges: readonly FleetChange[];
  readonly arrivals: readonly Arrival[];
  /** These leave, even if empty. */
  readonly pins: readonly Slot[];
}

export interface Departure extends Slot {
  readonly passengers: number;
}

export interface TerminalPlan {
  readonly departures: readonly Departure[];
}

/** The departures of `from` for `destination` arrive at `to`, where shares of their passengers travel on. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly destination: string;
  readonly minutes: number;
  readonly onward: readonly { readonly destination: string; readonly share: number }[];
}

/** Without a value there is no limit. */
export function atMinute(value: ByMinute | undefined, minute: number): number {
  if (typeof value !== 'object') return value ?? Infinity;
  if ('since' in value) return atMinute(value.values, Math.max(0, minute - value.since));
  return value[minute] ?? value.at(-1) ?? 0;
}

export const termsAt = (problem: TerminalProblem, minute: number): Terms =>
  problem.earlierTerms?.find(({ until }) => minute < until) ?? problem;

/** A line that has been added since has only ever had its present terms. */
export function lineAt(problem: TerminalProblem, line: Destination, minute: number): Destination {
  const terms = termsAt(problem, minute);
  return terms === problem ? line : (terms.destinations.find(({ id }) => id === line.id) ?? line);
}

/** Passengers who are ready at that minute leave before this one: the next at which a night starts or ends. */
export function closingAfter(nights: readonly Night[], ready: number): number {
  const night = nights.find(({ end }) => end > ready);
  if (!night) return Infinity;
  return night.start > ready ? night.start : night.end;
}

/** Otherwise each destination is a problem of its own, which is solved exactly and at once. */
export const sharesLimits = ({ terminalCapacity, fleet }: TerminalProblem): boolean =>
  terminalCapacity !== undefined || fleet !== undefined;

/** Spread over a problem, it gives every line the terminal and the fleet to itself. */
export const NO_SHARED_LIMITS = { terminalCapacity: undefined, fleet: undefined };
