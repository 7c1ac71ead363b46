import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nextRandom, randomStateFor } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import type { WardReport } from '../agents/ward/agent/report.ts';
import { MINUTES_PER_DAY } from '../agents/ward/model/index.ts';
import { simulate } from './negotiation.ts';
import { printHead, printRow, sum } from './support/figures.ts';
import { agentsOf, publishedHospitals, scratchFolder } from './support/hospitals.ts';
import { curtoisPath } from './support/parley.ts';

const CASES_PER_SCENARIO = 6;

/** Dearer than any gap, so that nothing is repaired. It has no effect on the first plans. */
const PROHIBITIVE_CHANGE_COST = 1e6;

interface Staffing {
  readonly name: string;
  readonly agents: readonly { readonly id: string; readonly kind: string; readonly data: string }[];
}

async function run({ agents }: Staffing, events: readonly object[], settings = {}): Promise<RunResult> {
  const path = join(scratchFolder(), 'scenario.json');
  writeFileSync(
    path,
    JSON.stringify({ version: 1, agents: agents.map((agent) => ({ ...agent, ...settings })), events }),
  );
  return (await simulate(path)).result;
}

const wardsOf = ({ agents }: RunResult) => Object.entries(agents) as [string, WardReport][];

/** The day of each cell whose shift or ward differs between the first plan and the last. */
function changedDays({ initialPlan, plan }: WardReport): number[] {
  const [before, after] = [initialPlan, plan].map(
    ({ assignments }) =>
      new Map(assignments.map(({ staff, day, shift, ward }) => [`${day} ${staff}`, `${shift} ${ward}`])),
  );
  const cells = new Set([...(before?.keys() ?? []), ...(after?.keys() ?? [])]);
  return [...cells]
    .filter((cell) => before?.get(cell) !== after?.get(cell))
    .map((cell) => Number.parseInt(cell, 10));
}

/** A nurse who is due to work calls in sick for one to three days, at the start of the first. */
function drawAbsence(calm: RunResult, seed: number) {
  const dice = randomStateFor(seed, 'absence');
  const shifts = wardsOf(calm).flatMap(([agent, { plan }]) =>
    plan.assignments.map((shift) => ({ agent, ...shift })),
  );
  const { agent, staff, day = 0 } = shifts[Math.floor(nextRandom(dice) * shifts.length)] ?? {};
  return {
    at: day * MINUTES_PER_DAY,
    agent,
    type: 'absence',
    staff,
    from: day,
    to: day + Math.floor(nextRandom(dice) * 3),
  };
}

async function measure(staffing: Staffing): Promise<number[]> {
  const calm = await run(staffing, []);
  const cases: number[][] = [];
  for (let seed = 1; seed <= CASES_PER_SCENARIO; seed++) {
    const absence = drawAbsence(calm, seed);
    const left = await run(staffing, [absence], { changeCost: PROHIBITIVE_CHANGE_COST });
    const repaired = await run(staffing, [absence]);
    const reports = wardsOf(repaired).map(([, report]) => report);
    const missed = reports.flatMap(({ absences }) => absences.filter((each) => each.missed !== null));
    const changed = reports.flatMap(changedDays);
    const outcome = [Number(repaired.cost < left.cost), Number(repaired.cost > left.cost)];
    const past = changed.filter((day) => day < absence.from);
    cases.push([
      missed.length,
      left.cost - calm.cost,
      repaired.cost - calm.cost,
      ...outcome,
      past.length,
      changed.length,
    ]);
  }
  return totals(cases);
}

const totals = (rows: readonly number[][]): number[] =>
  rows[0]?.map((_, column) => sum(rows.map((row) => row[column] ?? 0))) ?? [];

async function staffings(): Promise<Staffing[]> {
  const hospitals = publishedHospitals().map(async ({ name, path }) => ({
    name,
    agents: await agentsOf(path),
  }));
  const alone = [2, 5, 7].map((instance) => ({
    name: `Curtois ${instance} alone`,
    agents: [{ id: 'ward', kind: 'ward', data: curtoisPath(instance) }],
  }));
  return [...alone, ...(await Promise.all(hospitals))];
}

export async function repairs(): Promise<void> {
  const columns = [
    'Missed shifts',
    'Added cost, gaps left',
    'Added cost, repaired',
    'Cheaper',
    'Dearer',
    'Past cells changed',
  ];
  printHead(
    `Repair after an absence, ${CASES_PER_SCENARIO} cases each`,
    'Scenario',
    ...columns,
    'Cells per missed shift',
  );
  const print = (name: string, figures: readonly number[]) =>
    printRow(name, ...figures.slice(0, -1), ((figures.at(-1) ?? 0) / (figures[0] ?? 1)).toFixed(2));
  const rows: number[][] = [];
  for (const staffing of await staffings()) {
    const figures = await measure(staffing);
    rows.push(figures);
    print(staffing.name, figures);
  }
  print('All', totals(rows));
}
