import * as z from 'zod';

/*
 * The one declaration of an order. It is strict, so that a site declines an order with a constraint that it does
 * not know. Solvers import only the types, and so load no zod.
 */

const minutes = z.int().nonnegative();
const rate = z.number().nonnegative();

const duration = z.strictObject({ machine: z.string(), minutes });

/** The operation starts at least `lag` minutes, plus any transport time, after `operation` ends. */
const precedence = z.strictObject({ operation: z.string(), lag: minutes });

/** A wished-for time, with the cost of each minute before and after it. */
const target = z.strictObject({ at: z.int(), earlinessCost: rate, tardinessCost: rate });

const operation = z.strictObject({
  id: z.string(),
  /** Its alternative machines. An operation of length 0 takes no machine time or setup. */
  durations: z.array(duration).min(1),
  /** Within its own order, without cycles. */
  after: z.array(precedence),
  /** Without one it needs no setup, and leaves the machine as if it had done nothing yet. */
  family: z.string().optional(),
  /** It may pause for breaks and downtime. Otherwise it needs one unbroken working period. */
  resumable: z.boolean(),
  /** Once running, it may be paused for other work. It is set up again before it resumes. */
  interruptible: z.boolean(),
  /** Hard: its earliest start and its latest end. */
  release: z.int().optional(),
  deadline: z.int().optional(),
  /** Soft windows. Several targets on one side add up, so two make a window that is free inside. */
  startTargets: z.array(target),
  endTargets: z.array(target),
  /** Per minute from its start until the order is delivered: at its end, or at its due date if that is later. */
  inventoryCost: rate,
  pin: z.strictObject({ machine: z.string(), start: z.int().optional() }).optional(),
});

/** An order ends with the last of its operations; with none, it costs nothing. */
export const modelOrderSchema = z.strictObject({
  id: z.string(),
  release: minutes,
  due: z.int().optional(),
  deadline: z.int().optional(),
  /** Per minute of its end after, and before, `due`. */
  tardinessCost: rate,
  earlinessCost: rate,
  /** The price of not making it, under any objective. Without one it must be made. */
  rejectionCost: rate.optional(),
  operations: z.array(operation),
});

export type DeepReadonly<Value> = { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> };

export type Duration = DeepReadonly<z.infer<typeof duration>>;
export type Precedence = DeepReadonly<z.infer<typeof precedence>>;
export type Target = DeepReadonly<z.infer<typeof target>>;
export type Operation = DeepReadonly<z.infer<typeof operation>>;
export type Order = DeepReadonly<z.infer<typeof modelOrderSchema>>;
