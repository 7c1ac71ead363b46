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

const bulletin = z.discriminatedUnion('type', [
  /** Down a link: all that leaves on it. */
  z.object({ type: z.literal('timetable'), revision: z.int(), vehicles }),
  /** Up a link: what a passenger costs, by minute of departure, now that it has planned for that revision. */
  z.object({
    type: z.literal('tariff'),
    revision: z.int(),
    perPassenger: z.array(z.number().nonnegative()).min(1),
  }),
]);

export const contractSchemas = { task, item: z.discriminatedUnion('type', [move, period]), bulletin };

export type Move = z.infer<typeof move>;
export type Period = z.infer<typeof period>;
export type Task = z.infer<typeof task>;
export type TaskFor<Purpose> = Extract<Task, { purpose: Purpose }>;
export type Bulletin = z.infer<typeof bulletin>;
