import * as z from 'zod';

/** Ties the scenario's clock to the real one. It belongs to the whole system, and the one set last holds. */
export const clockSchema = z.object({
  setAtMs: z.number(),
  /** Where it stood then. */
  minute: z.number(),
  /** Scenario minutes in one real minute. */
  speed: z.number().positive(),
});

export type Clock = z.infer<typeof clockSchema>;

const MINUTE_MS = 60_000;

export const minuteOn = ({ setAtMs, minute, speed }: Clock, nowMs: number): number =>
  minute + ((nowMs - setAtMs) * speed) / MINUTE_MS;

export const whenShowing = ({ setAtMs, minute, speed }: Clock, wanted: number): number =>
  setAtMs + ((wanted - minute) * MINUTE_MS) / speed;
