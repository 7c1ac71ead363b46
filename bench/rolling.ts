import { Random } from '@parley/anytime';
import { evaluate, type ShopProblem } from '../agents/site/model/index.ts';
import { type Roll, rollHorizon } from '../agents/site/solver/index.ts';
import { runInOrder } from '../agents/site/solver/rolling/one-machine/job.ts';
import { preemptiveBound } from '../agents/site/solver/rolling/one-machine/preemptive-bound.ts';
import {
  estimateUnseen,
  type Job,
  rollOneMachine,
} from '../agents/site/solver/rolling/one-machine/roll-one-machine.ts';
import { shortestFirst } from '../agents/site/solver/rolling/one-machine/shortest-first.ts';
import { solveWindow } from '../agents/site/solver/rolling/one-machine/solve-window.ts';
import { mean, printHead, printRow } from './support/figures.ts';
import { plannedShop } from './support/seeded-shops.ts';

/** The paper's ρ: the span of the releases over the expected work, so the smallest is the heaviest load. */
const SPREADS = [0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 3];
const SIZES = [50, 250];
const INSTANCES = 20;
const MOST_MINUTES = 100;
const LOOKAHEAD_PER_SPREAD = 400;
const WINDOW = 17;
const FIX = 2;

/** Takes the jobs by release, and gives them in the order in which they run. */
type Method = (jobs: readonly Job[], lookahead: number) => readonly Job[];

type Step = Parameters<typeof rollOneMachine>[0];

function drawJobs(random: Random, size: number, spread: number): Job[] {
  const lastRelease = Math.round(((MOST_MINUTES + 1) / 2) * size * spread);
  return Array.from({ length: size }, (_, job) => ({
    id: `J${job + 1}`,
    release: random.below(lastRelease + 1),
    minutes: 1 + random.below(MOST_MINUTES),
  })).sort((a, b) => a.release - b.release || a.minutes - b.minutes);
}

/** `plan` sees a job only once its release is within the look-ahead. */
const rolling =
  (plan: (step: Step) => ReturnType<typeof rollOneMachine>): Method =>
  (jobs, lookahead) => {
    const fixed: Job[] = [];
    const unseen = [...jobs];
    let [carried, others]: [Job[], Job[]] = [[], []];
    let freeAt = 0;
    while (fixed.length < jobs.length) {
      if (carried.length + others.length === 0)
        freeAt = Math.max(freeAt, (unseen[0]?.release ?? 0) - lookahead);
      others.push(...unseen.splice(0, unseen.filter(({ release }) => release <= freeAt + lookahead).length));
      const { window, rest } = plan({ freeAt, carried, others, unseen: unseen.length, window: WINDOW });
      const next = window.slice(0, FIX);
      fixed.push(...next);
      freeAt = runInOrder(next, freeAt).end;
      [carried, others] = [window.slice(FIX), rest];
    }
    return fixed;
  };

const METHODS: Record<string, Method> = {
  'First in, first out': (jobs) => jobs,
  'Shortest job first': (jobs) => shortestFirst(jobs, 0),
  'Plain rolling': rolling(({ freeAt, carried, others, window }) => {
    const inSight = [...carried, ...others];
    return { window: solveWindow(inSight.slice(0, window), freeAt, 0), rest: inSight.slice(window) };
  }),
  'Two-level, count known': rolling(rollOneMachine),
  'Two-level, count estimated': rolling((step) =>
    rollOneMachine({ ...step, unseen: estimateUnseen([...step.carried, ...step.others], step.freeAt) }),
  ),
};

function gapOf(method: Method, jobs: readonly Job[], lookahead: number): number {
  return runInOrder(method(jobs, lookahead), 0).total / preemptiveBound(jobs, 0).total - 1;
}

/** Wang and Xi's experiment on one machine. */
export function rollingExperiment(): void {
  for (const size of SIZES) {
    printHead(
      `Sum of ends above the preemptive bound: ${size} jobs, mean of ${INSTANCES} instances`,
      'ρ',
      ...Object.keys(METHODS),
    );
    for (const [row, spread] of SPREADS.entries()) {
      const random = new Random(size * SPREADS.length + row);
      const instances = Array.from({ length: INSTANCES }, () => drawJobs(random, size, spread));
      const lookahead = Math.round(LOOKAHEAD_PER_SPREAD * spread);
      const gaps = Object.values(METHODS).map((method) =>
        mean(instances.map((jobs) => gapOf(method, jobs, lookahead))),
      );
      // The methods differ by hundredths of a per cent.
      printRow(spread.toFixed(2), ...gaps.map((gap) => `${(100 * gap).toFixed(2)} %`));
    }
  }
}

const SITE = { machines: 6, orders: 60, visits: 4 };
const SITES = 5;
const SITE_ZONES = { lookahead: 1440, fix: 4, work: 50, ordersGone: 0 };
const SITE_WINDOW = 8;
const MINUTES_UNTIL_DUE = 400;

/** Releases come twice as fast as in the seeded shop, so that a queue builds up behind the window. */
function overloaded(problem: ShopProblem, objective: ShopProblem['objective']): ShopProblem {
  const orders = problem.orders.map((order, place) => {
    const release = Math.round(order.release / 2);
    return { ...order, release, due: release + MINUTES_UNTIL_DUE, tardinessCost: 1 + (place % 4) };
  });
  return { ...problem, objective, orders };
}

function rolledCost(problem: ShopProblem, window: number): number {
  let roll: Roll = { plan: { operations: [] }, frozen: [], carried: [], nextAt: 0 };
  for (let seed = 1; roll.nextAt !== null; seed++) {
    const { plan: start, frozen: fixed, carried, nextAt: fromMinute } = roll;
    roll = rollHorizon(problem, { ...SITE_ZONES, window, seed, start, fixed, carried, fromMinute });
  }
  const { cost, violations } = evaluate(problem, roll.plan);
  if (violations.length > 0) throw new Error(`The rolled plan is illegal: ${violations[0]?.message}`);
  return cost;
}

/** The same zones in whole sites, against steps that spread the same work over all in sight. */
export async function siteRolling(): Promise<void> {
  printHead(
    `Rolling in overloaded job shops of 240 operations, mean of ${SITES}`,
    'Objective',
    `Window of ${SITE_WINDOW}`,
    'No rough zone',
  );
  const shops: ShopProblem[] = [];
  for (let seed = 1; seed <= SITES; seed++) shops.push((await plannedShop(SITE, seed)).problem);
  for (const objective of ['completion', 'cost'] as const) {
    const costWith = (window: number) =>
      mean(shops.map((shop) => rolledCost(overloaded(shop, objective), window)));
    printRow(objective, ...[SITE_WINDOW, SITE.orders].map((window) => costWith(window).toFixed(0)));
  }
}
