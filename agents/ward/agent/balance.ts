import type { Commitment } from '@parley/protocol';
import * as z from 'zod';

/** A ward's shifts lent less those borrowed, with the terms that the coordinator has set. */
export const balanceSchema = z.object({
  shifts: z.int(),
  cap: z.int().nonnegative().optional(),
  price: z.number().nonnegative(),
  /** An unconfirmed award may yet change it, so nothing else may. */
  isReserved: z.boolean(),
});

export type Balance = z.infer<typeof balanceSchema>;

export interface LoanCounts {
  readonly lent: number;
  readonly borrowed: number;
}

export function countLoans(loans: readonly Commitment[], earlier?: LoanCounts | null): LoanCounts {
  const lent = loans.filter(({ role }) => role === 'provider').length;
  return { lent: lent + (earlier?.lent ?? 0), borrowed: loans.length - lent + (earlier?.borrowed ?? 0) };
}

export function netLent(loans: readonly Commitment[], earlier?: LoanCounts | null): number {
  const { lent, borrowed } = countLoans(loans, earlier);
  return lent - borrowed;
}

/** What counts against lending `flow` more shifts, or borrowing them if negative. Infinite if it is barred. */
export function balanceCostOf(balance: Balance | undefined, flow: number): number {
  if (!balance || flow === 0) return 0;
  const { shifts, cap = Infinity, price, isReserved } = balance;
  const [before, after] = [Math.abs(shifts), Math.abs(shifts + flow)];
  return isReserved || after > Math.max(cap, before) ? Infinity : price * Math.max(0, after - before);
}
