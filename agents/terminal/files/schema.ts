import { datesSchema, headingOf, LIMITS, MINUTES_PER_DAY } from '@parley/documents';
import { cost, id, minutes, shortFor, time, title, whole } from '@parley/documents/values';
import * as z from 'zod';

/** A single value is read as a list of one, so that a fault is named alike in both. */
const byMinute = (value: z.ZodNumber) =>
  z.preprocess((found) => (typeof found === 'object' ? found : [found]), z.array(value).min(1));

const headcount = whole(0, LIMITS.passengers);
const slot = { time, destination: id };

const lineTerms = {
  departureCost: byMinute(cost).optional(),
  vehicleCapacity: byMinute(headcount).optional(),
  roundTripMinutes: whole(0, LIMITS.horizon).optional(),
};

export const terminalSchema = z.strictObject({
  ...headingOf('terminal').shape,
  name: title,
  ...datesSchema.shape,
  assumption: z.string().trim().min(1).max(1000).optional(),
  source: z
    .strictObject({
      feed: z.string().min(1),
      stop: z.string().min(1),
      date: z.string(),
      encoding: z.string().optional(),
    })
    .optional(),
  horizon: whole(1, LIMITS.days * MINUTES_PER_DAY),
  nights: z.array(z.strictObject({ start: time, end: time })).optional(),
  waitingCost: byMinute(cost).default([1]),
  ...lineTerms,
  terminalCapacity: byMinute(headcount).optional(),
  transferMinutes: whole(0, LIMITS.horizon).default(0),
  longestWait: minutes.optional(),
  fleet: whole(0, LIMITS.count).optional(),
  destinations: z.array(shortFor('id', z.strictObject({ id, ...lineTerms }))).optional(),
  arrivals: z.array(z.strictObject({ ...slot, passengers: headcount, vehicle: id.optional() })),
  pins: z.array(z.strictObject(slot)).default([]),
  published: z.array(z.strictObject(slot)).optional(),
});

export type TerminalEntries = z.output<typeof terminalSchema>;
