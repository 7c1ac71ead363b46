import {
  type Dates,
  type Field,
  headingOf,
  LIMITS,
  type ProblemFile,
  quote,
  readDates,
  Spellings,
} from '@parley/documents';
import type { Destination, Slot, TerminalProblem } from '../model/index.ts';
import { findImpossibilities } from '../solver/index.ts';
import type { HubSource } from './gtfs/hub.ts';
import { type TerminalEntries, terminalSchema } from './schema.ts';

export interface TerminalFile extends ProblemFile {
  /** What the passenger counts rest on. Every result repeats it. */
  readonly assumption?: string;
  /** The GTFS feed that it was made from, relative to the file. */
  readonly source?: HubSource;
  /** The timetable in use, to compare with. */
  readonly published?: readonly Slot[];
  readonly problem: TerminalProblem;
}

function byMinute(
  field: Field,
  values: readonly number[] | undefined,
  horizon: number,
): number | readonly number[] | undefined {
  if (values && values.length !== 1 && values.length !== horizon)
    field.refuse(`has ${values.length} values; give one, or one for each of the ${horizon} minutes`);
  return values?.length === 1 ? values[0] : values;
}

function readDestinations(root: Field, entries: TerminalEntries): Destination[] {
  const { horizon, fleet, arrivals, pins, published = [] } = entries;
  const mentioned = new Set([...arrivals, ...pins, ...published].map(({ destination }) => destination));
  const listed: NonNullable<TerminalEntries['destinations']> =
    entries.destinations ?? [...mentioned].map((id) => ({ id }));
  root.at('destinations').index(listed);
  if (listed.length * horizon > LIMITS.slots)
    throw root
      .at('horizon')
      .error(`${listed.length} destinations over ${horizon} minutes are more than ${LIMITS.slots} in all`);
  return listed.map((own, position) => {
    const term = (key: 'departureCost' | 'vehicleCapacity') =>
      own[key]
        ? byMinute(root.at('destinations', position, key), own[key], horizon)
        : byMinute(root.at(key), entries[key], horizon);
    const [departureCost, vehicleCapacity] = [term('departureCost'), term('vehicleCapacity')];
    const roundTripMinutes = own.roundTripMinutes ?? entries.roundTripMinutes;
    const lacking = (key: string, why = '') =>
      root.at(key).refuse(`missing, here or for the destination ${quote(own.id)}${why}`);
    if (departureCost === undefined) lacking('departureCost');
    if (fleet !== undefined && roundTripMinutes === undefined)
      lacking('roundTripMinutes', '; a limited fleet needs it');
    return {
      id: own.id,
      departureCost: departureCost ?? 0,
      ...(vehicleCapacity !== undefined && { vehicleCapacity }),
      roundTripMinutes: roundTripMinutes ?? 0,
    };
  });
}

function checkSlots(root: Field, entries: TerminalEntries, destinations: readonly Destination[]): void {
  const known = new Set(destinations.map(({ id }) => id));
  const spellings = entries.destinations ? undefined : new Spellings();
  const last = entries.horizon - 1;
  for (const list of ['arrivals', 'pins', 'published'] as const) {
    for (const [position, { destination, time }] of entries[list]?.entries() ?? []) {
      root.at(list, position, 'destination').reference('destination', destination, known);
      const slip = spellings?.faultIn(destination);
      if (slip) root.at(list, position, 'destination').refuse(slip);
      if (time > last)
        root
          .at(list, position, 'time')
          .refuse(
            `minute ${time}, for ${quote(destination)}, is after the last departure at minute ${last}; raise "horizon"`,
          );
    }
  }
}

function checkNights(root: Field, { nights = [], horizon }: TerminalEntries): void {
  for (const [position, { start, end }] of nights.entries()) {
    const [field, earliest] = [root.at('nights', position), nights[position - 1]?.end ?? 0];
    if (start <= earliest)
      field.at('start').refuse(`must be after minute ${earliest}, when its service day begins`);
    if (end < start) field.at('end').refuse('must not be before "start"');
    if (end >= horizon) field.at('end').refuse(`no service day follows minute ${end}; raise "horizon"`);
  }
}

/** Reads Parley's own terminal file, in YAML or JSON. */
export function parseTerminal(document: Field, inherited?: Dates): TerminalFile {
  if (!document.isMapping)
    throw document.error('not a terminal file: expected YAML or JSON with "kind: terminal"');
  document.require(headingOf('terminal'));
  const root = document.dated(readDates(document, inherited));
  const entries = root.require(terminalSchema);
  const { horizon, transferMinutes, longestWait, fleet, arrivals, pins, nights } = entries;
  const destinations = readDestinations(root, entries);
  checkSlots(root, entries, destinations);
  checkNights(root, entries);
  if ((longestWait ?? Infinity) < transferMinutes)
    root.at('longestWait').refuse('must not be less than "transferMinutes"');
  const problem: TerminalProblem = {
    horizon,
    waitingCost: byMinute(root.at('waitingCost'), entries.waitingCost, horizon) ?? 1,
    terminalCapacity: byMinute(root.at('terminalCapacity'), entries.terminalCapacity, horizon),
    transferMinutes,
    longestWait,
    fleet,
    fleetChanges: [],
    destinations,
    arrivals,
    pins,
    ...(nights && { nights }),
  };
  root.throwIfRefused();
  for (const { message } of findImpossibilities(problem))
    root.at('arrivals').refuse(`even with a departure every minute, ${message}`);
  root.throwIfRefused();
  const { name, assumption, source, published } = entries;
  return { name, assumption, source, published, dates: root.dates, problem };
}
