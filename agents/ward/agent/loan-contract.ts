import * as z from 'zod';
import { type Post, type RosterProblem, type Shift, shiftOn } from '../model/index.ts';
import { balanceSchema } from './balance.ts';

/** Of each list in a call. It keeps a message well under the broker's limit. */
export const MOST_SLOTS = 2000;

/** Nurses traded on one post in one deal. */
export const MOST_PER_SLOT = 50;

/** One nurse for one shift, in terms that another ward can match. */
export const slotSchema = z.strictObject({
  day: z.int().nonnegative(),
  shift: z.strictObject({ id: z.string(), minutes: z.number(), start: z.number().optional() }),
  skill: z.string().optional(),
});

const amounts = z.array(z.number()).max(MOST_PER_SLOT);

const loan = { id: z.string(), peer: z.string() };

const chainPartSchema = z.object({
  made: z.array(z.object({ ...loan, role: z.enum(['provider', 'receiver']), item: slotSchema })),
  ended: z.array(z.object(loan)),
});

/** The loans with the called ward that a change has led to, now that it is undone. `was` is a loan's id at that time. */
const unwindingSchema = z.object({
  ends: z.array(z.object({ id: z.string(), was: z.string() })).max(MOST_SLOTS),
  /** `role` is the called ward's. */
  remakes: z
    .array(z.object({ was: z.string(), role: z.enum(['provider', 'receiver']), item: slotSchema }))
    .max(MOST_SLOTS),
  /** Nothing has happened in the calling ward since, so all is to be as it was. */
  isExact: z.boolean(),
  /** What it saves the calling ward. */
  worth: z.number(),
});

export const taskSchema = z.object({
  purpose: z.enum(['cover', 'lighten', 'reshuffle', 'chain']),
  /** What the first, second, … extra nurse on the slot would save the calling ward. */
  wanted: z.array(z.object({ slot: slotSchema, worths: amounts })).max(MOST_SLOTS),
  /**
   * What doing without the first, second, … nurse would cost it. It can send up to `sendable` nurses;
   * the other prices are for a lender that wants its own nurse back.
   */
  spare: z
    .array(z.object({ slot: slotSchema, prices: amounts, sendable: z.int().nonnegative() }))
    .max(MOST_SLOTS),
  /** Someone is waiting, so a fair bid at once is worth more than the best bid later. */
  isQuick: z.boolean().optional(),
  /** The calling ward's, if it is capped or priced, so that bids can fit it. */
  balance: balanceSchema.optional(),
  /** In a chain: the called ward's loans, to be priced as they stand. */
  part: chainPartSchema.optional(),
  /** The wanted shifts have begun, and a nurse would work what is left of them. */
  isUnderWay: z.boolean().optional(),
  unwinding: unwindingSchema.optional(),
});

export type Slot = z.infer<typeof slotSchema>;
export type ChainPart = z.infer<typeof chainPartSchema>;
export type Unwinding = z.infer<typeof unwindingSchema>;
export type Task = z.infer<typeof taskSchema>;

/** By clock time, or by id and length where either ward has no clock times. */
export function isSameShift(one: Slot['shift'], other: Slot['shift']): boolean {
  if (one.minutes !== other.minutes) return false;
  return one.start === undefined || other.start === undefined
    ? one.id === other.id
    : one.start === other.start;
}

export const isSameSlot = (one: Slot, other: Slot): boolean =>
  one.day === other.day && one.skill === other.skill && isSameShift(one.shift, other.shift);

export interface WardShift extends Shift {
  /** The first day without it, if the data file no longer has it. */
  readonly removedFrom?: number;
}

export const isWorkedOn = ({ removedFrom = Infinity }: WardShift, day: number): boolean => day < removedFrom;

export function postFor({ shifts, days }: RosterProblem, { day, shift, skill }: Slot): Post | undefined {
  const matches = shifts.filter((own) => isWorkedOn(own, day) && isSameShift(shiftOn(own, day), shift));
  const match = matches.find(({ id }) => id === shift.id) ?? matches[0];
  return match && day < days ? { day, shift: match.id, ...(skill !== undefined && { skill }) } : undefined;
}

export function slotFor({ shifts }: RosterProblem, { day, shift: id, skill }: Post): Slot {
  const found = shifts.find((candidate) => candidate.id === id);
  if (!found) throw new Error(`unknown shift "${id}"`);
  const { minutes, start } = shiftOn(found, day);
  const shift = { id, minutes, ...(start !== undefined && { start }) };
  return { day, shift, ...(skill !== undefined && { skill }) };
}
