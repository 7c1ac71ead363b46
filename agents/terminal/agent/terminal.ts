import type { DepartmentSetup } from '@parley/department';
import * as z from 'zod';
import { atMinute, type Link, type TerminalProblem } from '../model/index.ts';

export const terminalSettingsSchema = z.strictObject({
  changeCost: z.number().min(0).max(1e9).optional(),
  effort: z.number().min(0.01).max(100).optional(),
});

/** What a terminal's file comes to. */
export interface TerminalData {
  readonly problem: TerminalProblem;
  /** What its passenger counts rest on. */
  readonly assumption?: string;
  /** What minute 0 is: by the file's dates, and by the feed that it was made from. */
  readonly start?: string;
  readonly feedDate?: string;
}

export interface Terminal extends DepartmentSetup, TerminalData {
  readonly settings: z.infer<typeof terminalSettingsSchema>;
  /** Those that start or end here. Vehicles come by them whether or not the other end is a peer. */
  readonly links: readonly Link[];
  /** For each loan, and for the vehicle's way there or back. */
  readonly vehicleLoans: { readonly cost: number; readonly minutes: number };
}

export const dataOf = ({ problem, assumption, start, feedDate }: TerminalData): TerminalData =>
  JSON.parse(JSON.stringify({ problem, assumption, start, feedDate }));

export const inboundOf = ({ id, links }: Terminal): Link[] => links.filter(({ to }) => to === id);

export const outboundOf = ({ id, links }: Terminal): Link[] => links.filter(({ from }) => from === id);

export function usualDepartureCost({ problem: { destinations } }: Terminal): number {
  const total = destinations.reduce((sum, { departureCost }) => sum + atMinute(departureCost, 0), 0);
  return total / Math.max(1, destinations.length);
}

/** For each departure that is added or dropped once the timetable is in use. */
export const changeCostOf = (terminal: Terminal): number =>
  terminal.settings.changeCost ?? usualDepartureCost(terminal) / 20;

/** Cuts off the long tail of tiny deals. */
export const marginOf = (terminal: Terminal): number => Math.max(1e-3, usualDepartureCost(terminal) / 200);

/** Solver work for a thousand destination-minutes, and the most in all. */
const BUDGETS = {
  draft: { each: 100, most: 3000 },
  replan: { each: 20, most: 300 },
  price: { each: 8, most: 100 },
} as const;

export function workFor(
  { problem, settings }: Terminal,
  since: number,
  budget: keyof typeof BUDGETS,
): number {
  const { each, most } = BUDGETS[budget];
  return Math.ceil(
    (settings.effort ?? 1) *
      Math.min(most, (each * (problem.horizon - since) * problem.destinations.length) / 1000),
  );
}
