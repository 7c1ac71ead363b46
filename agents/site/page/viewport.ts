import { range } from 'd3-array';
import type { Period } from '../model/index.ts';
import { periodsWithout, runsOf } from '../model/machine/runs.ts';
import type { SharedSiteReport } from './report.ts';

export const [WIDTH, LEFT, RIGHT, TOP, LANE] = [1200, 110, 1190, 36, 46];

/** Beyond this many cycles in view, off hours would be thinner than a line. */
const MOST_CYCLES = 200;

/** The minutes in view. */
export type Viewport = Period;

export const overlaps = (view: Viewport, { start, end }: Period): boolean =>
  start <= view.end && end >= view.start;

export const xOf = ({ start, end }: Viewport, minute: number): number =>
  LEFT + Math.max(0, Math.min(1, (minute - start) / (end - start))) * (RIGHT - LEFT);

export function boxOf(view: Viewport, { start, end }: Period): { x: number; width: number } {
  const x = xOf(view, start);
  return { x, width: Math.max(1, xOf(view, end) - x) };
}

/** All the periods in view as one path, which is far cheaper than an element for each. */
export function pathOf(view: Viewport, periods: readonly Period[], y: number, height: number): string {
  return periods
    .filter(({ start, end }) => start < view.end && end > view.start)
    .map((period) => boxOf(view, period))
    .map(({ x, width }) => `M${x.toFixed(1)} ${y}h${width.toFixed(1)}v${height}H${x.toFixed(1)}Z`)
    .join('');
}

export function offHoursIn(
  view: Viewport,
  { calendar, overtime = [] }: SharedSiteReport['machines'][number],
): Period[] {
  if (!calendar || (view.end - view.start) / calendar.cycleMinutes > MOST_CYCLES) return [];
  const { cycleMinutes } = calendar;
  const working = calendar.working.toSorted((one, other) => one.start - other.start);
  const breaks = runsOf({ start: 0, end: cycleMinutes, pauses: working });
  const closed = range(Math.floor(view.start / cycleMinutes), Math.ceil(view.end / cycleMinutes)).flatMap(
    (cycle) =>
      breaks.map(({ start, end }) => ({
        start: cycle * cycleMinutes + start,
        end: cycle * cycleMinutes + end,
      })),
  );
  return overtime.reduce(periodsWithout, closed);
}
