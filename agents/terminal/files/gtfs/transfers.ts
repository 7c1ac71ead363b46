import type { Arrival } from '../../model/index.ts';
import type { Call, Hub, StopTime, VehicleArrival } from './hub.ts';

/** The least and the most minutes from an arrival to a published departure that connects with it. */
export interface ConnectionWindow {
  readonly transferMinutes: number;
  readonly connectionMinutes: number;
}

/** Decides which lines a vehicle's passengers change to, where no count says so. */
export class Transfers {
  #turn = 0;

  constructor(
    private readonly hub: Hub,
    private readonly window: ConnectionWindow,
  ) {}

  /** Even shares for the connecting lines, which take turns at the remainder. Empty if none connects. */
  spread(arrival: VehicleArrival, passengers: number): Arrival[] {
    const lines = this.hub.lines.filter(({ departures }) => this.#connects(arrival, departures));
    const remainder = lines.length > 0 ? passengers % lines.length : 0;
    const shares = lines.map(({ id }, place) => {
      const hasExtra = (place + this.#turn) % lines.length < remainder;
      const share = Math.floor(passengers / lines.length) + Number(hasExtra);
      return { time: arrival.minute, destination: id, passengers: share, vehicle: arrival.vehicle };
    });
    this.#turn += 1;
    return shares.filter((share) => share.passengers > 0);
  }

  #connects(arrival: Call, departures: readonly Call[]): boolean {
    const { transferMinutes, connectionMinutes } = this.window;
    const next = departures.find(({ minute }) => minute >= arrival.minute + transferMinutes);
    if (!next || next.minute > arrival.minute + connectionMinutes) return false;
    // Whoever wants the vehicle's own line stays on board.
    if (departures.some(({ trip, position }) => trip === arrival.trip && position >= arrival.position))
      return false;
    return !this.#leadsBack(arrival, next);
  }

  #leadsBack({ trip: inward, position: end }: Call, { trip: outward, position: start }: Call): boolean {
    const directions = [inward.direction, outward.direction];
    if (inward.route === outward.route && directions.includes('0') && directions.includes('1')) return true;
    const behind = this.#placesOf(inward.stopTimes.slice(0, end));
    const ahead = this.#placesOf(outward.stopTimes.slice(start + 1));
    const shared = [...ahead].filter((place) => behind.has(place)).length;
    return 2 * shared > Math.min(behind.size, ahead.size);
  }

  /** By station or name, since the two sides of a street have different ids. */
  #placesOf(stopTimes: readonly StopTime[]): Set<string> {
    const { platforms, stops } = this.hub;
    const placeOf = ({ stop }: StopTime) =>
      stops.get(stop)?.get('parent_station') || stops.get(stop)?.get('stop_name') || stop;
    return new Set(stopTimes.filter(({ stop }) => !platforms.has(stop)).map(placeOf));
  }
}
