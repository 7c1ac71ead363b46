import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@parley/anytime';
import type { RunResult } from '@parley/runtime';
import { range } from 'd3-array';
import type { SiteReport } from '../../agents/site/agent/report.ts';
import { scratchFolder } from '../support/hospitals.ts';
import { writeMadeUp } from '../support/made-up-scenario.ts';
import { LiveRun } from './live-run.ts';
import { Meter } from './meter.ts';

const DAY = 1440;
const DAYS = Number(process.env.PARLEY_DAYS ?? 91);
/** A day in four seconds. */
const SPEED = 15 * DAY;
const MACHINES = ['saw', 'lathe', 'mill', 'paint'];
/** New orders a day. One site has more than it can make, so the two trade. */
const SITES = { north: 8, south: 4 };

interface Row {
  readonly id: string;
  due: number;
  readonly steps: readonly (readonly [machine: string, minutes: number])[];
}

const operationsIn = ({ agents }: RunResult) =>
  Object.entries(agents).flatMap(([site, report]) =>
    (report as SiteReport).plan.operations.map((each) => ({ ...each, site })),
  );

const startedBefore = (result: RunResult, minute: number): string =>
  JSON.stringify(
    operationsIn(result)
      .filter(({ end }) => end < minute)
      .map((each) => [each.site, each.order, each.operation, each.machine, each.start].join())
      .sort(),
  );

/** What each site's ERP would export: the orders that have not shipped. */
class OrderBooks {
  readonly #random = new Random(1);
  readonly #open = new Map<string, Row[]>();
  readonly everListed: Row[] = [];

  constructor(private readonly folder: string) {}

  export(today: number, shipped: (order: string) => boolean): void {
    const random = this.#random;
    for (const [site, count] of Object.entries(SITES)) {
      const fresh = range(count).map(
        (place): Row => ({
          id: `${site}-${today}-${place}`,
          due: DAY * (today + 1) + random.below(2 * DAY),
          steps: random
            .order(MACHINES.length)
            .slice(0, 3)
            .map((machine) => [MACHINES[machine] ?? '', 100 + random.below(240)]),
        }),
      );
      const kept = (this.#open.get(site) ?? []).filter(({ id }) => !shipped(id));
      const moved = kept[random.below(kept.length)];
      if (moved) moved.due += 240 * (random.below(5) - 2);
      this.everListed.push(...fresh);
      this.#open.set(site, [...kept, ...fresh]);
      const rows = [...kept, ...fresh].flatMap(({ id, due, steps }) =>
        steps.map((step) => [id, due, ...step].join()),
      );
      writeFileSync(join(this.folder, `${site}.csv`), ['order,due,machine,duration', ...rows].join('\n'));
    }
  }
}

function notMadeOnce(result: RunResult, orders: readonly Row[]): string[] {
  const counts = new Map<string, number>();
  for (const { order } of operationsIn(result)) counts.set(order, (counts.get(order) ?? 0) + 1);
  return orders
    .filter(({ id, steps }) => counts.get(id) !== steps.length)
    .map(({ id }) => `${id} has ${counts.get(id) ?? 0} operations`);
}

async function reportFloor(run: LiveRun, random: Random, today: number): Promise<void> {
  const site = Object.keys(SITES)[today % 2] ?? '';
  const machine = MACHINES[random.below(MACHINES.length)];
  const breakdown = await run.send(site, { type: 'breakdown', machine, duration: 120 + random.below(480) });
  if (today % 3 === 0) await run.send(site, { type: 'repaired', machine });
  if (today % 3 === 1) await run.send(site, { type: 'undo', event: breakdown });
  if (today % 4 === 0)
    await run.send(site, { type: 'amend', order: `${site}-${today}-0`, due: DAY * (today + 1) });
  if (today % 7 === 0)
    await run.send(site, {
      type: 'downtime',
      machine,
      start: DAY * (today + 3),
      end: DAY * (today + 3) + 240,
    });
  if (today % 10 === 9) await run.kill(site);
}

/** Two made-up sites live through a quarter on a running clock, each with a fresh export of its orders every day. */
export async function siteQuarter(): Promise<void> {
  const [folder, ids] = [scratchFolder(), Object.keys(SITES)];
  const books = new OrderBooks(folder);
  books.export(0, () => false);
  const agents = ids.map((id) => ({
    id,
    kind: 'scheduler',
    effort: 0.2,
    data: { kind: 'shop', machines: MACHINES, ordersFile: `${id}.csv` },
  }));
  const path = writeMadeUp({ agents, transfers: { cost: 60, minutes: 120 }, events: [] }, folder);
  await LiveRun.with(path, ids, ['--clock', String(SPEED)], async (run) => {
    const [random, meter] = [new Random(2), new Meter(run, 'A quarter of two sites, over NATS', 'Week')];
    const pasts = new Map<number, string>();
    for (const today of range(1, DAYS + 1)) {
      await run.untilMinute(today * DAY);
      const sofar = await run.result();
      const operations = operationsIn(sofar);
      books.export(
        today,
        (id) => operations.filter(({ order, end }) => order === id && end < (today - 0.5) * DAY).length === 3,
      );
      for (const id of ids) await run.apply(id);
      await reportFloor(run, random, today);
      if (today % 7 > 0) continue;
      await meter.print(today / 7);
      pasts.set((today - 1) * DAY, startedBefore(sofar, (today - 1) * DAY));
    }
    const result = await run.settled();
    const rewritten = [...pasts]
      .filter(([minute, past]) => past !== startedBefore(result, minute))
      .map(([minute]) => `work before minute ${minute} was rewritten`);
    meter.conclude(result, [...run.faultsIn(result), ...notMadeOnce(result, books.everListed), ...rewritten]);
    console.log(
      `${books.everListed.length} orders, ${new Set(operationsIn(result).flatMap(({ home, order }) => (home ? order : []))).size} of them made at the other site.`,
    );
  });
}
