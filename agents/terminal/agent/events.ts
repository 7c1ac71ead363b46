import { type EventFault, nameFault } from '@parley/protocol';
import * as z from 'zod';
import type { Arrival } from '../model/index.ts';
import { inboundOf, type Terminal } from './terminal.ts';

const MOST_MINUTES = 100_000;
const minutes = z.int().min(1).max(MOST_MINUTES);
const time = z.int().nonnegative().meta({ unit: 'minute' });

/** Arrivals are named by their `vehicle`, their `time` in the data file, or both. */
const arrival = { vehicle: z.string().optional(), time: time.optional() };

export const terminalEventSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('delay'), ...arrival, minutes }),
  z.strictObject({ type: z.literal('correction'), ...arrival, minutes: z.int().min(0).max(MOST_MINUTES) }),
  /** With a `destination`, it is of the departures in so many `minutes` from `time`. */
  z.strictObject({
    type: z.literal('cancel'),
    ...arrival,
    destination: z.string().optional(),
    minutes: minutes.optional(),
  }),
  z.strictObject({ type: z.literal('blockage'), from: z.string(), minutes }),
  z.strictObject({
    type: z.literal('surge'),
    destination: z.string(),
    passengers: z.int().min(1).max(1_000_000),
    time: time.optional(),
  }),
  z.strictObject({ type: z.literal('pin'), destination: z.string(), time }),
  z.strictObject({ type: z.literal('unpin'), destination: z.string(), time }),
]);

export type TerminalEvent = z.infer<typeof terminalEventSchema>;
export type EventOf<Type> = Extract<TerminalEvent, { type: Type }>;
export type ArrivalEvent = EventOf<'delay' | 'correction' | 'cancel'>;

export const namedBy = (arrivals: readonly Arrival[], event: ArrivalEvent): Arrival[] =>
  arrivals.filter(
    ({ vehicle, time }) => (event.vehicle ?? vehicle) === vehicle && (event.time ?? time) === time,
  );

function arrivalFault(arrivals: readonly Arrival[], event: ArrivalEvent): EventFault | null {
  if (event.vehicle === undefined && event.time === undefined) {
    const which = event.type === 'cancel' ? 'arrival' : 'late arrival';
    return { field: 'vehicle', cause: `missing; name the ${which} by "vehicle" or by "time"` };
  }
  if (namedBy(arrivals, event).length > 0) return null;
  const vehicles = [...new Set(arrivals.flatMap(({ vehicle }) => vehicle ?? []))];
  const unknown = event.vehicle === undefined ? null : nameFault('vehicle', event.vehicle, vehicles);
  return unknown ?? { field: 'time', cause: `no such arrival is due at minute ${event.time}` };
}

function cancelFault({ vehicle, destination, time, minutes }: EventOf<'cancel'>): EventFault | null {
  if (destination === undefined)
    return minutes === undefined
      ? null
      : { field: 'minutes', cause: 'only for departures; name their "destination"' };
  if (vehicle !== undefined)
    return {
      field: 'destination',
      cause: 'name an arrival by its "vehicle" or a departure by its "destination", not both',
    };
  return time === undefined ? { field: 'time', cause: 'missing; give the minute of the departure' } : null;
}

/** Why an event at minute `at` does not fit the terminal's data, if it does not. */
export function findEventFault(terminal: Terminal, event: TerminalEvent, at: number): EventFault | null {
  const { arrivals, horizon, destinations } = terminal.problem;
  const senders = inboundOf(terminal).map(({ from }) => from);
  if (event.type === 'blockage') return nameFault('from', event.from, senders, 'no link leads here from');
  if (event.type === 'delay' || event.type === 'correction') return arrivalFault(arrivals, event);
  if (event.type === 'cancel') {
    const fault = cancelFault(event);
    if (fault || event.destination === undefined) return fault ?? arrivalFault(arrivals, event);
  }
  const { type, destination = '', time = at } = event;
  if (time < at && (type === 'surge' || type === 'pin'))
    return { field: 'time', cause: `minute ${time} is past by minute ${at}` };
  if (time >= horizon)
    return {
      field: event.time === undefined ? 'at' : 'time',
      cause: `minute ${time} is after the last departure, at minute ${horizon - 1}`,
    };
  return nameFault(
    'destination',
    destination,
    destinations.map(({ id }) => id),
  );
}
