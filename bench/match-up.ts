import { REPAIR_POLICIES, repairTopic, USUAL_SETTINGS } from '@parley/coordination';
import type { RepairRecord } from '@parley/department';
import { madeLegal } from '../agents/site/agent/made-legal.ts';
import { firstBookOf } from '../agents/site/agent/order-book.ts';
import { assess } from '../agents/site/agent/planning.ts';
import { closeRepair, openRepair, replanFor, withTrial } from '../agents/site/agent/repair/repair.ts';
import type { Site } from '../agents/site/agent/site.ts';
import type { ShopPlan, ShopProblem } from '../agents/site/model/index.ts';
import { solve } from '../agents/site/solver/index.ts';
import { mean, percent, printHead, printRow, sum } from './support/figures.ts';
import { drawsFor, MEAN_MINUTES, plannedShop, type ShopShape } from './support/seeded-shops.ts';

type Policy = (typeof REPAIR_POLICIES)[number];

interface Breakdown {
  readonly machine: string;
  readonly start: number;
  readonly end: number;
}

/** A scheduler's and its coordinator's own steps, without the messages, so that the first plan can be given. */
function repair(
  problem: ShopProblem,
  plan: ShopPlan,
  { machine, ...downtime }: Breakdown,
  policy: Policy,
): RepairRecord {
  const terms = {
    peers: [],
    isNearRelays: false,
    transfers: { cost: 0, minutes: 0 },
    supplyChain: null,
    coordinator: null,
    firstEventMinute: null,
  };
  const site: Site = { id: 'site', problem, effort: 1, plain: false, ...terms };
  const before = { ...firstBookOf(site), plan };
  const { cost, penalty } = assess(site, before, downtime.start);
  const disruption = { before: plan, cost, penalty, causes: [], isRelief: false };
  const machines = problem.machines.map((each) => ({
    ...each,
    downtime: each.id === machine ? [downtime] : [],
  }));
  const { book } = madeLegal(site, { ...before, machines }, downtime.start);
  const settings = { ...USUAL_SETTINGS, repair: { policy, tolerance: 0 } };
  for (let progress = openRepair({ site, book, disruption }, downtime.start, 1); ; ) {
    const attempt = repairTopic.advise(progress.trouble, settings, { asker: '', postings: {} });
    const input = { site, book, disruption, repair: progress };
    if (attempt.action === 'stop') return closeRepair(input, attempt.reason).record;
    const replan = replanFor(input, attempt, progress.trouble.trials.length);
    progress = withTrial(input, attempt, solve(replan.problem, replan.options).plan);
  }
}

/** One to five mean operation times long, in the first half of the plan. */
function drawBreakdown({ machines, orders }: ShopProblem, seed: number): Breakdown {
  const { below } = drawsFor(seed, 'breakdown');
  const span = Math.max(...orders.map(({ release }) => release));
  const start = Math.floor(span / 10) + below(0.4 * span);
  return {
    machine: machines[below(machines.length)]?.id ?? '',
    start,
    end: start + MEAN_MINUTES + below(4 * MEAN_MINUTES + 1),
  };
}

const SHAPES: Readonly<Record<string, ShopShape>> = {
  'Job shop, 6 machines, 240 operations': { machines: 6, orders: 60, visits: 4 },
  'Parallel, 5 machines, 200 operations': { machines: 5, orders: 200, visits: 1 },
};
const SHOPS_EACH = 10;
const BREAKDOWNS_EACH = 5;

function printCases(name: string, cases: readonly Record<Policy, RepairRecord>[]): void {
  const costs = (policy: Policy) => cases.map((each) => each[policy].cost);
  const moved = (policy: Policy) => cases.map((each) => each[policy].movedCount);
  printRow(
    name,
    cases.length,
    REPAIR_POLICIES.map((policy) => mean(costs(policy)).toFixed(0)).join(' / '),
    percent(1 - sum(costs('match-up')) / sum(costs('push-back'))),
    cases.filter((each) => each['match-up'].cost > each['push-back'].cost).length,
    REPAIR_POLICIES.map((policy) => mean(moved(policy)).toFixed(1)).join(' / '),
    percent(sum(moved('match-up')) / sum(moved('replan'))),
  );
}

export async function matchUp(): Promise<void> {
  const policies = REPAIR_POLICIES.join(' / ');
  printHead(
    'Repair after a breakdown',
    'Shop',
    'Cases',
    `Added tardiness: ${policies}`,
    'Saved on pushing back',
    'Cases worse',
    'Operations moved',
    'Of a re-plan',
  );
  const all: Record<Policy, RepairRecord>[] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const cases: typeof all = [];
    for (let seed = 1; seed <= SHOPS_EACH; seed++) {
      const { problem, plan } = await plannedShop(shape, seed);
      for (let draw = 0; draw < BREAKDOWNS_EACH; draw++) {
        const under = (policy: Policy) =>
          repair(problem, plan, drawBreakdown(problem, seed * BREAKDOWNS_EACH + draw), policy);
        cases.push({
          'match-up': under('match-up'),
          'push-back': under('push-back'),
          replan: under('replan'),
        });
      }
    }
    printCases(name, cases);
    all.push(...cases);
  }
  printCases('Both', all);
}

export async function largeRepair(): Promise<void> {
  printHead(
    'Match-up in a job shop of 20 machines and 2,000 operations',
    'Breakdowns',
    'Median',
    'Longest',
    'Saved on pushing back',
  );
  const { problem, plan } = await plannedShop({ machines: 20, orders: 400, visits: 5 }, 1);
  const runs = Array.from({ length: 20 }, (_, seed) => {
    const startMs = performance.now();
    const record = repair(problem, plan, drawBreakdown(problem, seed), 'match-up');
    return { ...record, seconds: (performance.now() - startMs) / 1000 };
  }).sort((one, other) => one.seconds - other.seconds);
  const times = [runs[runs.length >> 1], runs.at(-1)].map((run) => `${run?.seconds.toFixed(2)} s`);
  printRow(
    runs.length,
    ...times,
    percent(1 - sum(runs.map(({ cost }) => cost)) / sum(runs.map(({ plainCost }) => plainCost))),
  );
}
