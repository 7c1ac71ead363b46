import type { Arrival, Closure, Departure, Slot } from '../model/index.ts';

/** Names arrivals whatever their place in the file: those of one vehicle, or else for one destination, due at one minute. */
export interface Call {
  readonly time: number;
  readonly vehicle?: string;
  readonly destination?: string;
}

export type Reported =
  /** A delay adds to those before it, and a correction replaces them. */
  | { readonly type: 'delay' | 'correction'; readonly calls: readonly Call[]; readonly minutes: number }
  | { readonly type: 'cancel'; readonly calls: readonly Call[] }
  /** `struck` had been shown as having left. */
  | ({ readonly type: 'closure'; readonly struck: readonly Departure[] } & Closure)
  | ({ readonly type: 'surge' } & Departure)
  /** What would arrive from a terminal between `start` and `end` arrives at `end`. */
  | { readonly type: 'blockage'; readonly from: string; readonly start: number; readonly end: number }
  | ({ readonly type: 'pin' | 'unpin' } & Slot);

/** What one event has reported. It lies beside the data, so it outlasts a revision, and an undo takes it out whole. */
export type Fact = Reported & { readonly id: string; readonly minute: number };

export const callOf = ({ time, vehicle, destination }: Call): Call =>
  vehicle === undefined ? { time, destination } : { time, vehicle };

export const callKeyOf = ({ time, vehicle, destination }: Call): string =>
  vehicle === undefined ? `${time}>${destination}` : `${time}:${vehicle}`;

export const slotKeyOf = ({ time, destination }: Slot): string => `${time} ${destination}`;

export const callsOf = (arrivals: readonly Call[]): Call[] => [
  ...new Map(arrivals.map((each) => [callKeyOf(each), callOf(each)])).values(),
];

export const nameOf = ({ time, vehicle, destination }: Call): string =>
  `${vehicle ?? `The arrival for ${destination}`}, due at minute ${time},`;

/** Returns a function that gives the minute at which an arrival now comes. That is infinite if it is cancelled. */
export function timetableOf(facts: readonly Fact[]): (call: Call) => number {
  const lateness = new Map<string, number>();
  for (const fact of facts) {
    if (!('calls' in fact)) continue;
    for (const key of fact.calls.map(callKeyOf)) {
      const late = lateness.get(key) ?? 0;
      if (fact.type === 'cancel' || late === Infinity) lateness.set(key, Infinity);
      else lateness.set(key, fact.minutes + (fact.type === 'delay' ? late : 0));
    }
  }
  return (call) => call.time + (lateness.size > 0 ? (lateness.get(callKeyOf(call)) ?? 0) : 0);
}

export function asReported(arrivals: readonly Arrival[], facts: readonly Fact[]): Arrival[] {
  const timeOf = timetableOf(facts);
  return arrivals.flatMap((arrival) => {
    const time = timeOf(arrival);
    return time === Infinity ? [] : { ...arrival, time };
  });
}

export const surgesOf = (facts: readonly Fact[]): Arrival[] =>
  facts.flatMap((fact) =>
    fact.type === 'surge'
      ? { destination: fact.destination, time: fact.time, passengers: fact.passengers }
      : [],
  );

export const closuresOf = (facts: readonly Fact[]) => facts.filter((fact) => fact.type === 'closure');

export const isClosedBy = ({ destination, start, end }: Closure, slot: Slot): boolean =>
  destination === slot.destination && start <= slot.time && slot.time < end;

/** The file's and those reported, less those unpinned or cancelled. */
export function pinsAfter(listed: readonly Slot[], facts: readonly Fact[]): Slot[] {
  const pins = new Map(listed.map((slot) => [slotKeyOf(slot), slot]));
  for (const fact of facts) {
    if (fact.type === 'pin') pins.set(slotKeyOf(fact), { destination: fact.destination, time: fact.time });
    if (fact.type === 'unpin') pins.delete(slotKeyOf(fact));
  }
  const closures = closuresOf(facts);
  return [...pins.values()].filter((slot) => !closures.some((each) => isClosedBy(each, slot)));
}

/** The last minute that a fact is about, however late a vehicle is. */
export function lastMinuteOf(fact: Fact): number {
  if ('calls' in fact) return fact.calls.reduce((last, { time }) => Math.max(last, time), 0);
  return 'end' in fact ? fact.end : fact.time;
}
