import * as z from 'zod';

const MOST_IN_WINDOW = 10_000;
const MOST_MINUTES = 52_560_000;
const MOST_WEEKS = 520;

const fixesPartOfWindow = ({ window, fix }: { window: number; fix: number }): boolean => fix <= window;
const FIX_TOO_LARGE = { path: ['fix'], message: 'must not be more than "window"' };

const weeksSchema = z
  .strictObject({
    window: z.int().min(1).max(MOST_WEEKS).default(2),
    fix: z.int().min(0).max(MOST_WEEKS).default(1),
  })
  .refine(fixesPartOfWindow, FIX_TOO_LARGE);

export const rollingSchema = z
  .strictObject({
    /** For a plan of orders: minutes ahead in which releases are seen, orders that are optimised, and orders fixed at each step. */
    lookahead: z.int().min(0).max(MOST_MINUTES).default(1440),
    window: z.int().min(1).max(MOST_IN_WINDOW).default(17),
    fix: z.int().min(1).max(MOST_IN_WINDOW).default(1),
    /** How many orders a department gets in the whole run, if that is known. */
    orders: z.int().min(0).optional(),
    /** For a plan by days: weeks that are optimised, and weeks that are frozen at each step. */
    weeks: weeksSchema.prefault({}),
  })
  .refine(fixesPartOfWindow, FIX_TOO_LARGE);

export const REPAIR_POLICIES = ['match-up', 'push-back', 'replan'] as const;

export const fairnessSchema = z.strictObject({
  /** The most loans by which a department's borrowing and lending may differ. */
  cap: z.int().min(0).optional(),
  /** Counts against a deal, for each loan by which it widens that difference. */
  price: z.number().min(0).max(1e6).default(0),
});

export const coordinatorSettingsSchema = z.strictObject({
  rolling: rollingSchema.optional(),
  repair: z
    .strictObject({
      policy: z.enum(REPAIR_POLICIES).default('match-up'),
      tolerance: z.number().min(0).default(0),
    })
    .prefault({}),
  fairness: fairnessSchema.prefault({}),
  /** The most rounds in which a supply chain negotiates its windows after a change. */
  windowRounds: z.int().min(1).max(100).default(60),
});

export type CoordinatorSettings = z.infer<typeof coordinatorSettingsSchema>;
export type Rolling = z.infer<typeof rollingSchema>;
export type Fairness = z.infer<typeof fairnessSchema>;

export const USUAL_SETTINGS: CoordinatorSettings = coordinatorSettingsSchema.parse({});
