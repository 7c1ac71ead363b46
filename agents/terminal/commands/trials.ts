import type { Random } from '@parley/anytime';
import { type DrawnEvent, sumOf } from '@parley/kind';
import { changesBetween } from '../agent/changes.ts';
import type { TerminalReport } from '../agent/report.ts';
import type { Terminal } from '../agent/terminal.ts';

const LONGEST_DRAWN_DELAY = 15;

/** Delays and surges in turn, each for one of the data file's arrivals in the first three quarters of the day. */
export function drawTerminalEvents(
  { id: agent, problem }: Terminal,
  random: Random,
  count: number,
): DrawnEvent[] {
  const longest = Math.min(LONGEST_DRAWN_DELAY, Math.ceil(problem.horizon / 8));
  const early = problem.arrivals.filter(
    ({ time, passengers }) => passengers > 0 && time < 0.75 * problem.horizon,
  );
  return Array.from({ length: count }).flatMap((_, place): DrawnEvent | [] => {
    const arrival = early[random.below(early.length)];
    if (!arrival) return [];
    const { time, destination, passengers } = arrival;
    const at = Math.max(0, time - random.below(longest));
    return place % 2 === 0
      ? { at, agent, type: 'delay', time, minutes: 1 + random.below(longest) }
      : { at, agent, type: 'surge', destination, time, passengers };
  });
}

export const countMovedDepartures = (terminals: readonly TerminalReport[]): number =>
  sumOf(terminals, ({ initialPlan, plan }) => changesBetween(initialPlan, plan).length);
