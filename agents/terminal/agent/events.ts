import { type EventFault, nameFault } from '@parley/protocol';
import * as z from 'zod';
import type { Slot, TerminalProblem } from '../model/index.ts';
import type { Book, View } from './book.ts';
import { inboundOf, type Terminal } from './terminal.ts';

const minutes = z.int().min(1).max(100_000);
const time = z.int().nonnegative().meta({ unit: 'minute' });

export const terminalEventSchema = z.discriminatedUnion('type', [
  /** Names the late arrivals by their `vehicle`, their `time` in the data file, or both. */
  z.strictObject({
    type: z.literal('delay'),
    vehicle: z.string().optional(),
    time: time.optional(),
    minutes,
  }),
  z.strictObject({ type: z.literal('blockage'), from: z.string(), minutes }),
  z.strictObject({
    type: z.literal('surge'),
    destination: z.string(),
    passengers: z.int().min(1).max(1_000_000),
    time: time.optional(),
  }),
  z.strictObject({ type: z.literal('pin'), destination: z.string(), time }),
]);

export type TerminalEvent = z.infer<typeof terminalEventSchema>;

const delayedBy = (
  { arrivals }: TerminalProblem,
  event: Extract<TerminalEvent, { type: 'delay' }>,
): [place: number, time: number][] =>
  arrivals.flatMap(({ vehicle, time }, place) =>
    (event.vehicle ?? vehicle) === vehicle && (event.time ?? time) === time ? [[place, time]] : [],
  );

/** Why an event at minute `at` does not fit the terminal's data, if it does not. */
export function findEventFault(terminal: Terminal, event: TerminalEvent, at: number): EventFault | null {
  const { problem } = terminal;
  const senders = inboundOf(terminal).map(({ from }) => from);
  if (event.type === 'blockage') return nameFault('from', event.from, senders, 'no link leads here from');
  if (event.type === 'delay') {
    if (event.vehicle === undefined && event.time === undefined)
      return { field: 'vehicle', cause: 'missing; name the late arrival by "vehicle" or by "time"' };
    if (delayedBy(problem, event).length > 0) return null;
    const vehicles = [...new Set(problem.arrivals.flatMap(({ vehicle }) => vehicle ?? []))];
    const unknown = event.vehicle === undefined ? null : nameFault('vehicle', event.vehicle, vehicles);
    return unknown ?? { field: 'time', cause: `no such arrival is due at minute ${event.time}` };
  }
  const { destination, time = at } = event;
  if (time < at) return { field: 'time', cause: `minute ${time} is past by minute ${at}` };
  if (time >= problem.horizon)
    return {
      field: event.time === undefined ? 'at' : 'time',
      cause: `minute ${time} is after the last departure, at minute ${problem.horizon - 1}`,
    };
  const destinations = problem.destinations.map(({ id }) => id);
  return nameFault('destination', destination, destinations);
}

/** A pin outranks the frozen departures that might need its vehicle. */
function frozenBeside({ fleet, destinations }: TerminalProblem, frozen: readonly Slot[], pinned: number) {
  const longestTrip = Math.max(...destinations.map(({ roundTripMinutes }) => roundTripMinutes));
  return fleet === undefined ? frozen : frozen.filter(({ time }) => Math.abs(time - pinned) >= longestTrip);
}

/** The book with the event in it, and the event in words. Its plan still has to be repaired. */
export function withEvent(
  { terminal, book, minute }: View,
  event: TerminalEvent,
): { book: Book; cause: string } {
  if (event.type === 'blockage') {
    const blockage = { from: event.from, start: minute, end: minute + event.minutes };
    return {
      book: { ...book, blockages: [...book.blockages, blockage] },
      cause: `nothing arrives from ${event.from} until minute ${blockage.end}`,
    };
  }
  if (event.type === 'delay') {
    const late = delayedBy(terminal.problem, event)
      .map(([place, time]) => [place, book.late[place] ?? time] as const)
      .filter(([, time]) => time >= minute)
      .map(([place, time]) => [place, time + event.minutes]);
    const what = event.vehicle ?? `the arrival of minute ${event.time}`;
    return {
      book: { ...book, late: { ...book.late, ...Object.fromEntries(late) } },
      cause: `${what} is ${event.minutes} minutes late`,
    };
  }
  const { destination } = event;
  const time = Math.max(minute, event.time ?? minute);
  if (event.type === 'pin')
    return {
      book: {
        ...book,
        pins: [...book.pins, { destination, time }],
        frozen: frozenBeside(terminal.problem, book.frozen, time),
      },
      cause: `the departure to ${destination} at minute ${time} is pinned`,
    };
  const { passengers } = event;
  return {
    book: { ...book, surges: [...book.surges, { destination, time, passengers }] },
    cause: `${passengers} more passengers for ${destination} at minute ${time}`,
  };
}
