import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testFolder } from './scenario.ts';

/** A made-up terminal. Each arrival is `[time, destination, passengers]`, and perhaps a vehicle. */
export const terminal = (arrivals, more = {}) => ({
  kind: 'terminal',
  horizon: 60,
  departureCost: 100,
  arrivals: arrivals.map(([time, destination, passengers, vehicle]) => ({
    time,
    destination,
    passengers,
    vehicle,
  })),
  ...more,
});

/** The event that gives a department this data. */
export function revision(data) {
  const path = join(testFolder(), 'revised.json');
  writeFileSync(path, JSON.stringify(data));
  return { type: 'revise', data: path };
}

/** Such as `D 12 x30`. */
export const departuresOf = ({ departures }) =>
  departures.map(({ destination, time, passengers }) => `${destination} ${time} x${passengers}`);
