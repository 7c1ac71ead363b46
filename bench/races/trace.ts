import type { Point } from './race.ts';

/** Costs that differ by less are the same but for rounding. */
export const DUST = 1e-6;

/**
 * The improvements among a solver's own reports, ending at the evaluator's `cost` for its last plan. That may
 * be less than was reported, since CP-SAT charges for slack that it could drop; a lower claim earns nothing.
 */
export function settleTrace(reports: readonly Point[], cost: number, endSeconds: number): Point[] {
  const trace: Point[] = [];
  for (const [seconds, reported] of reports) {
    const point = [Math.round(seconds * 1000) / 1000, reported] as const;
    if (reported < (trace.at(-1)?.[1] ?? Infinity) - DUST) trace.push(point);
  }
  return [
    ...trace.slice(0, -1).filter((point) => point[1] > cost + DUST),
    [trace.at(-1)?.[0] ?? endSeconds, cost],
  ];
}

export const secondsToReach = (trace: readonly Point[], cost: number): number =>
  trace.find((point) => point[1] <= cost + DUST)?.[0] ?? Infinity;

export const costAt = (trace: readonly Point[], seconds: number): number =>
  trace.findLast((point) => point[0] <= seconds)?.[1] ?? Infinity;
