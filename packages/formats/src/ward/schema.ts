import { MINUTES_PER_DAY } from '@parley/roster';
import * as z from 'zod';
import { datesSchema } from '../dates/read-almanac.ts';
import { byId, cost, id, oneOrMore, shortFor, title, version, whole } from '../document/values.ts';
import { LIMITS } from '../limits.ts';

const WEIGHT_CAUSE = `must be "hard" or a number from 0 to ${LIMITS.weight}`;
const weight = z.union(
  [z.literal('hard'), z.number().min(0, WEIGHT_CAUSE).max(LIMITS.weight, WEIGHT_CAUSE)],
  WEIGHT_CAUSE,
);

const clockTime = z
  .string()
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)(:00)?$/, 'must be a 24-hour clock time such as "07:00"')
  .transform((text) => {
    const [hours = 0, minutes = 0] = text.split(':').map(Number);
    return hours * 60 + minutes;
  });

/** Day numbers, dates and weekday names. They stay text until the roster's length is known. */
const daySelection = oneOrMore(z.string());
const someDays = daySelection.refine((days) => days.length > 0, 'must name at least one day');

/** A shift id, or a day off. */
const cell = z.string().nullable();

const rule = (limit: z.ZodNumber) =>
  shortFor('limit', z.strictObject({ limit, weight: weight.default('hard') }));
const countRule = rule(whole(0, LIMITS.count));
const hoursRule = rule(z.number().min(0).max(LIMITS.count));

const rules = z.strictObject({
  maxHours: hoursRule.optional(),
  minHours: hoursRule.optional(),
  maxConsecutiveShifts: countRule.optional(),
  minConsecutiveShifts: countRule.optional(),
  minConsecutiveDaysOff: countRule.optional(),
  maxWeekends: countRule.optional(),
  maxShifts: byId(countRule).optional(),
  barred: z
    .array(
      z.strictObject({
        first: id,
        next: oneOrMore(id).refine((shifts) => shifts.length > 0, 'must name at least one shift'),
        weight: weight.default('hard'),
      }),
    )
    .optional(),
});

const shift = z.strictObject({
  id,
  start: clockTime
    .refine((minute) => minute < MINUTES_PER_DAY, 'a shift that starts at midnight starts at "00:00"')
    .optional(),
  end: clockTime.optional(),
  hours: z.number().min(0.01).max(24).optional(),
  minutes: whole(1, MINUTES_PER_DAY).optional(),
});

const nurse = z.strictObject({
  id,
  contract: id.optional(),
  skills: oneOrMore(shortFor('id', z.strictObject({ id, cost: cost.optional() }))).default([]),
  daysOff: daySelection.default([]),
  history: z.array(cell).max(LIMITS.days).default([]),
  ...rules.shape,
});

const cover = z.strictObject({
  shift: id,
  skill: id.optional(),
  day: someDays.optional(),
  required: whole(0, LIMITS.required),
  underWeight: weight.optional(),
  overWeight: weight.optional(),
});

const request = z.strictObject({
  staff: id,
  day: someDays,
  shift: id.optional(),
  wanted: z.boolean(),
  weight: weight.default(1),
});

/** Read before the rest, so that another kind of file or a newer one gets one clear message. */
export const wardHeading = z.object({ kind: z.literal('ward'), version: version.optional() });

export const wardSchema = z.strictObject({
  ...wardHeading.shape,
  name: title,
  days: whole(1, LIMITS.days),
  ...datesSchema.shape,
  firstWeekday: z.string().optional(),
  shifts: z.array(shift).min(1).max(LIMITS.shifts),
  skills: z.array(id).max(LIMITS.skills).default([]),
  rules: rules.default({}),
  contracts: z
    .array(z.strictObject({ id, ...rules.shape }))
    .max(LIMITS.staff)
    .default([]),
  staff: z.array(nurse).max(LIMITS.staff),
  underWeight: weight.default(100),
  overWeight: weight.default(1),
  cover: z.array(cover),
  requests: z.array(request).default([]),
  pins: z.array(z.strictObject({ staff: id, day: someDays, shift: cell })).default([]),
});

export type WardEntries = z.output<typeof wardSchema>;
export type RuleEntries = z.output<typeof rules>;
