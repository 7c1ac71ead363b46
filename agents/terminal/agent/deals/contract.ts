import * as z from 'zod';

const minute = z.int().nonnegative();
const vehicles = z.array(z.strictObject({ time: minute, passengers: z.int().nonnegative() }));

/** Of a call. It keeps a message well under the broker's limit. */
export const MOST_OPTIONS = 600;

/** The caller would run these vehicles in place of those from `from` until just before `until`. */
const move = z.strictObject({ type: z.literal('move'), from: minute, until: minute, vehicles });

const period = z.strictObject({ type: z.literal('vehicle'), start: minute, end: minute });

const task = z.discriminatedUnion('purpose', [
  z.object({
    purpose: z.literal('connections'),
    /** Of the link's timetable that the moves start from. */
    revision: z.int(),
    /** Moves of one bid must lie this far apart, so that they do not need the same vehicle. */
    spacing: minute,
    options: z.array(move.extend({ price: z.number() })).max(MOST_OPTIONS),
  }),
  z.object({
    purpose: z.literal('vehicles'),
    options: z.array(period.extend({ worth: z.number() })).max(MOST_OPTIONS),
  }),
]);

/** A person has made a change, or undone it. `via` are the terminals that it has passed, its own first. */
const signal = z.object({ mark: z.string(), isUndone: z.boolean(), via: z.array(z.string()) });

/** `since` is the first minute that a bulletin covers. */
const heading = { revision: z.int(), since: minute.optional(), signals: z.array(signal).optional() };

const bulletin = z.discriminatedUnion('type', [
  /** Down a link: all that leaves on it. */
  z.object({
    type: z.literal('timetable'),
    ...heading,
    vehicles,
    /** The minutes at which its service days begin, after the first. */
    days: z.array(minute).optional(),
    /** Counts the corrections of departures that had left. */
    corrections: z.int().optional(),
  }),
  /** Up a link: what a passenger costs, by minute of departure, now that it has planned for that revision. */
  z.object({
    type: z.literal('tariff'),
    ...heading,
    perPassenger: z.array(z.number().nonnegative()).min(1),
  }),
]);

export const contractSchemas = { task, item: z.discriminatedUnion('type', [move, period]), bulletin };

export type Move = z.infer<typeof move>;
export type Period = z.infer<typeof period>;
export type Task = z.infer<typeof task>;
export type TaskFor<Purpose> = Extract<Task, { purpose: Purpose }>;
export type Signal = z.infer<typeof signal>;
export type Bulletin = z.infer<typeof bulletin>;
