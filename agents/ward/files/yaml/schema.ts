import { datesSchema, headingOf, LIMITS } from '@parley/documents';
import { byId, cost, id, oneOrMore, shortFor, title, whole } from '@parley/documents/values';
import * as z from 'zod';
import { MINUTES_PER_DAY } from '../../model/index.ts';
import { gridKeys } from '../grid/schema.ts';

const WEIGHT_CAUSE = `must be "hard" or a number from 0 to ${LIMITS.weight}`;
const weight = z.union(
  [z.literal('hard'), z.number().min(0, WEIGHT_CAUSE).max(LIMITS.weight, WEIGHT_CAUSE)],
  WEIGHT_CAUSE,
);

const ruleWeight = weight.default('hard');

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

const rule = (limit: z.ZodNumber) => shortFor('limit', z.strictObject({ limit, weight: ruleWeight }));
const countRule = rule(whole(0, LIMITS.count));
const hoursRule = rule(z.number().min(0).max(LIMITS.count));

/** A rule without a limit: `true` makes it hard, and `false` lifts it. */
const switchRule = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess(
    (value) => (typeof value === 'object' ? value : (SWITCHES.get(String(value).toLowerCase()) ?? value)),
    z.strictObject(
      { weight: ruleWeight, ...shape },
      {
        error: ({ code }) => (code === 'invalid_type' ? 'must be true, false or { weight: 10 }' : undefined),
      },
    ),
  );
const SWITCHES = new Map<string, object>([
  ...['true', 'yes', 'hard'].map((word) => [word, {}] as const),
  ...['false', 'no'].map((word) => [word, { weight: 0 }] as const),
]);

const someShifts = oneOrMore(id).refine((shifts) => shifts.length > 0, 'must name at least one shift');
const evenness = {
  tolerance: whole(0, LIMITS.days).default(0),
  share: z.number().min(0).max(LIMITS.days).optional(),
};
const MOST_PATTERN_DAYS = 14;
const pattern = z.array(someShifts.nullable()).min(1).max(MOST_PATTERN_DAYS);
const HOURS_PER_WEEK = 168;
const weekHoursRule = rule(z.number().min(0).max(HOURS_PER_WEEK));

const rules = z.strictObject({
  maxHours: hoursRule.optional(),
  minHours: hoursRule.optional(),
  maxConsecutiveShifts: countRule.optional(),
  minConsecutiveShifts: countRule.optional(),
  minConsecutiveDaysOff: countRule.optional(),
  maxWeekends: countRule.optional(),
  maxShifts: byId(countRule).optional(),
  minRestHours: weekHoursRule.optional(),
  maxWeeklyHours: weekHoursRule.optional(),
  minWeeklyHours: weekHoursRule.optional(),
  maxTotalShifts: countRule.optional(),
  minTotalShifts: countRule.optional(),
  maxConsecutiveDaysOff: countRule.optional(),
  maxSameShift: byId(countRule).optional(),
  minSameShift: byId(countRule).optional(),
  wholeWeekends: switchRule({}).optional(),
  evenNights: switchRule({ ...evenness, shifts: someShifts.optional() }).optional(),
  evenWeekends: switchRule(evenness).optional(),
  unwanted: z.array(z.strictObject({ pattern, from: z.string().optional(), weight: ruleWeight })).optional(),
  barred: z.array(z.strictObject({ first: id, next: someShifts, weight: ruleWeight })).optional(),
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
  from: z.string().optional(),
  until: z.string().optional(),
  daysOff: daySelection.default([]),
  history: z.array(cell).max(LIMITS.days).default([]),
  planned: z.array(cell).max(LIMITS.days).default([]),
  ...rules.shape,
});

const cover = z.strictObject({
  shift: id,
  skill: id.optional(),
  day: someDays.optional(),
  required: whole(0, LIMITS.required),
  minimum: rule(whole(0, LIMITS.required)).optional(),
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

export const wardSchema = z.strictObject({
  ...headingOf('ward').shape,
  name: title,
  days: whole(1, LIMITS.days),
  periodDays: whole(1, LIMITS.days).optional(),
  periodStarts: daySelection.default([]),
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
  ...gridKeys,
});

export type WardEntries = z.output<typeof wardSchema>;
export type RuleEntries = z.output<typeof rules>;
