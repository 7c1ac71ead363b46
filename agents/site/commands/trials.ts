import type { Random } from '@parley/anytime';
import type { DrawnEvent } from '@parley/kind';
import { sum } from 'd3-array';
import type { SiteReport } from '../agent/report.ts';
import type { Site } from '../agent/site.ts';
import type { Order } from '../model/index.ts';

const LONGEST_BREAKDOWN_OPERATIONS = 5;

/** As an event would give it, with the same time from release to due date. Hard dates, windows and pins stay behind. */
function repeated({ due, release, tardinessCost, earlinessCost, operations }: Order, id: string, at: number) {
  return {
    id,
    ...(due !== undefined && { due: at + Math.max(0, due - release) }),
    tardinessCost,
    earlinessCost,
    operations: operations.map(
      ({ id, durations, after, family, resumable, interruptible, inventoryCost }) => ({
        id,
        durations: Object.fromEntries(durations.map(({ machine, minutes }) => [machine, minutes])),
        after,
        family,
        resumable,
        interruptible,
        inventoryCost,
      }),
    ),
  };
}

/** Breakdowns and arrivals, in turn, while the data file's orders are being made. */
export function drawSiteEvents({ id: agent, problem }: Site, random: Random, count: number): DrawnEvent[] {
  const { machines, orders } = problem;
  const lengths = orders.flatMap(({ operations }) =>
    operations.map(({ durations }) => Math.min(...durations.map(({ minutes }) => minutes))),
  );
  const work = sum(lengths);
  const span = orders.reduce(
    (last, { release, due = release }) => Math.max(last, due),
    work / machines.length,
  );
  return Array.from({ length: work > 0 ? count : 0 }, (_, place): DrawnEvent => {
    const at = random.below(span);
    const order = orders[random.below(orders.length)];
    if (order && place % 2 === 1)
      return { at, agent, type: 'order', order: repeated(order, `drawn-${place + 1}`, at) };
    const operations = 1 + random.fraction() * (LONGEST_BREAKDOWN_OPERATIONS - 1);
    const duration = Math.ceil((operations * work) / lengths.length);
    return { at, agent, type: 'breakdown', machine: machines[random.below(machines.length)]?.id, duration };
  });
}

function placesOf(sites: readonly SiteReport[], plan: 'initialPlan' | 'plan'): Map<string, string> {
  return new Map(
    sites.flatMap((site) =>
      site[plan].operations.map(({ home = site.id, order, operation, machine, start }) => [
        JSON.stringify([home, order, operation]),
        JSON.stringify([site.id, machine, start]),
      ]),
    ),
  );
}

/** Operations of the initial plans that are made at another site, machine or minute. */
export function countMovedOperations(sites: readonly SiteReport[]): number {
  const final = placesOf(sites, 'plan');
  return [...placesOf(sites, 'initialPlan')].filter(([key, place]) => (final.get(key) ?? place) !== place)
    .length;
}
