import { basename } from 'node:path';
import { InputError, LIMITS, type Notify } from '@parley/documents';
import type { Slot, TerminalProblem } from '../../model/index.ts';
import { findImpossibilities } from '../../solver/index.ts';
import type { TerminalFile } from '../parse-terminal.ts';
import type { Hub } from './hub.ts';
import { readPassengers } from './read-passengers.ts';
import { type ConnectionWindow, Transfers } from './transfers.ts';

/** What a terminal needs and a feed does not say. */
export interface TerminalTerms extends ConnectionWindow {
  /** A CSV of counts. Without it, `perVehicle` passengers change from each arriving vehicle. */
  readonly passengers?: string;
  readonly perVehicle: number;
  readonly departureCost: number;
  readonly waitingCost: number;
  readonly vehicleCapacity?: number;
}

/** Lets a queue clear after the day's last arrival when vehicles can be full. */
const CLEARING_MINUTES = 60;
const MOST_NAME_LENGTH = 150;

function assumptionOf({ passengers, perVehicle, transferMinutes, connectionMinutes }: TerminalTerms): string {
  const rule = `shared evenly among the other lines that have a published departure ${transferMinutes} to ${connectionMinutes} minutes later and do not lead back`;
  return passengers === undefined
    ? `Passengers are assumed, not counted: ${perVehicle} change from each arriving vehicle, ${rule}.`
    : `Passengers are as given in ${basename(passengers)}; those without a destination are ${rule}.`;
}

/** A terminal has at most one departure for each line and minute. */
const publishedAt = ({ lines }: Hub): Slot[] =>
  lines
    .flatMap(({ id, departures }) =>
      [...new Set(departures.map(({ minute }) => minute))].map((time) => ({ time, destination: id })),
    )
    .sort((one, other) => one.time - other.time);

function checkProblem(file: string, problem: TerminalProblem): void {
  const { horizon, destinations } = problem;
  if (horizon > LIMITS.horizon || horizon * destinations.length > LIMITS.slots) {
    const cause = `${destinations.length} lines over ${horizon} minutes are too much for a terminal, which takes ${LIMITS.horizon} minutes, and ${LIMITS.slots} for all lines together`;
    throw new InputError({ file, cause });
  }
  const faults = findImpossibilities(problem).map(({ message }) => ({
    file,
    cause: `even with a departure every minute, ${message}; raise the vehicle capacity`,
  }));
  if (faults.length > 0) throw new InputError(faults);
}

/** The hub as a terminal whose minute 0 is midnight of the service date. Throws `InputError`. */
export async function makeTerminal(hub: Hub, terms: TerminalTerms, notify: Notify): Promise<TerminalFile> {
  const { departureCost, waitingCost, vehicleCapacity, transferMinutes } = terms;
  const transfers = new Transfers(hub, terms);
  const arrivals =
    terms.passengers === undefined
      ? hub.arrivals.flatMap((arrival) => transfers.spread(arrival, terms.perVehicle))
      : await readPassengers(terms.passengers, hub, transfers, notify);
  const published = publishedAt(hub);
  const lastMinute = Math.max(published.at(-1)?.time ?? 0, (arrivals.at(-1)?.time ?? 0) + transferMinutes);
  const problem: TerminalProblem = {
    horizon: lastMinute + 1 + (vehicleCapacity === undefined ? 0 : CLEARING_MINUTES),
    waitingCost,
    transferMinutes,
    fleetChanges: [],
    destinations: hub.lines.map(({ id }) => ({ id, departureCost, vehicleCapacity, roundTripMinutes: 0 })),
    arrivals,
    pins: [],
  };
  checkProblem(terms.passengers ?? hub.feed, problem);
  const name = `${hub.name.slice(0, MOST_NAME_LENGTH)}, ${hub.date}`;
  const source = { feed: hub.feed, stop: hub.stop, date: hub.date, encoding: hub.encoding };
  return { name, assumption: assumptionOf(terms), source, published, problem };
}
