/** One value for all minutes, or one for each. */
export type ByMinute = number | readonly number[];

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

/** Departures are at whole minutes before `horizon`, at most one for each destination and minute. */
export interface TerminalProblem {
  readonly horizon: number;
  /** For one passenger, from that minute to the next. */
  readonly waitingCost: ByMinute;
  /** Passengers who can leave in one minute, for all destinations together. */
  readonly terminalCapacity?: ByMinute;
  /** The least and the most minutes from a passenger's arrival to the departure. All of them count as waiting. */
  readonly transferMinutes: number;
  readonly longestWait?: number;
  readonly fleet?: number;
  readonly fleetChanges: readonly FleetChange[];
  readonly destinations: readonly Destination[];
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
export const atMinute = (value: ByMinute | undefined, minute: number): number =>
  typeof value === 'object' ? (value[minute] ?? value.at(-1) ?? 0) : (value ?? Infinity);

/** Otherwise each destination is a problem of its own, which is solved exactly and at once. */
export const sharesLimits = ({ terminalCapacity, fleet }: TerminalProblem): boolean =>
  terminalCapacity !== undefined || fleet !== undefined;

/** Spread over a problem, it gives every line the terminal and the fleet to itself. */
export const NO_SHARED_LIMITS = { terminalCapacity: undefined, fleet: undefined };
