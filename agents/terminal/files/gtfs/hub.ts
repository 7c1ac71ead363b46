import type { Row } from './read-rows.ts';

/** In seconds from midnight of the service date. */
export interface StopTime {
  readonly stop: string;
  readonly arrival: number;
  readonly departure: number;
  /** The feed's own times, as against interpolated ones. */
  readonly isTimed: boolean;
  readonly pickupType: string;
  readonly dropOffType: string;
}

export interface Trip {
  readonly id: string;
  readonly route: string;
  readonly direction: string;
  readonly headsign: string;
  readonly stopTimes: readonly StopTime[];
}

/** One vehicle at the hub. The runs of a frequency share their trip. */
export interface Call {
  readonly trip: Trip;
  /** In the trip's stop times. */
  readonly position: number;
  readonly minute: number;
}

export interface VehicleArrival extends Call {
  readonly vehicle: string;
}

/** A route in one direction, with its departures from the hub in time order. */
export interface Line {
  readonly id: string;
  readonly departures: readonly Call[];
}

/** One stop of a feed, on one service date. */
export interface HubSource {
  readonly feed: string;
  readonly stop: string;
  readonly date: string;
  /** The code page that the user named. */
  readonly encoding?: string;
}

/** What the feed says of that stop and its child stops. */
export interface Hub extends HubSource {
  readonly name: string;
  readonly platforms: ReadonlySet<string>;
  readonly calls: number;
  /** In time order. */
  readonly arrivals: readonly VehicleArrival[];
  readonly lines: readonly Line[];
  readonly agencies: readonly Row[];
  readonly stops: ReadonlyMap<string, Row>;
  readonly routes: ReadonlyMap<string, Row>;
}
