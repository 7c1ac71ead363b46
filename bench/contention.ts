import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWard } from '@parley/formats';
import { diceFor, roll } from '@parley/protocol';
import { MINUTES_PER_DAY } from '@parley/roster';
import { type Strategy, simulate } from '@parley/simulator';
import { printHead, printRow, sum } from './support/figures.ts';
import { agentsOf, publishedHospitals, scratchFolder, splitInstance } from './support/hospitals.ts';
import { optionsFor } from './support/made-up-scenario.ts';

const LATENCY_MS = 50;
const WAVE_DAYS = [1, 4, 7];
const DAYS_SICK = 3;

const WAYS: readonly { name: string; strategy: Strategy; keys?: object }[] = [
  { name: 'Plain', strategy: 'cnp' },
  { name: 'Extended, no markets', strategy: 'ecnp', keys: { loans: { marketRounds: 0 } } },
  { name: 'Extended', strategy: 'ecnp' },
];

/** In each wave, one nurse of every ward falls sick in the same minute. */
async function withWaves(path: string, keys: object = {}): Promise<string> {
  const agents = await agentsOf(path);
  const dice = diceFor(1, 'waves');
  const events: object[] = [];
  for (const { id: agent, data } of agents) {
    const { staff } = (await readWard(data)).problem;
    for (const from of WAVE_DAYS) {
      const absence = { staff: staff[Math.floor(roll(dice) * staff.length)]?.id, to: from + DAYS_SICK - 1 };
      events.push({ at: from * MINUTES_PER_DAY - 1, agent, type: 'absence', from, ...absence });
    }
  }
  const copy = join(scratchFolder(), 'scenario.json');
  writeFileSync(copy, JSON.stringify({ version: 1, agents, events, ...keys }));
  return copy;
}

/** The cost and the virtual seconds of the first plans, then the cost after all waves and their mean time. */
async function measure(path: string, strategy: Strategy): Promise<number[]> {
  const spans = new Map<number, { fromMs: number; untilMs: number }>();
  let firstCost = Number.NaN;
  const result = await simulate({
    ...(await optionsFor(path)),
    strategy,
    latencyMs: LATENCY_MS,
    observerOf: () => (step, _account, nowMs) => {
      const { minute } = step.record;
      spans.set(minute, { fromMs: spans.get(minute)?.fromMs ?? nowMs, untilMs: nowMs });
    },
    onProgress(minute, resultSoFar) {
      if (minute < 0) firstCost = resultSoFar().cost ?? Number.NaN;
    },
  });
  if (!result.settled || result.violations.length > 0) throw new Error(`${path} did not settle cleanly`);
  const [first = 0, ...waves] = [...spans.values()].map(({ fromMs, untilMs }) => (untilMs - fromMs) / 1000);
  return [firstCost, first, result.cost ?? Number.NaN, sum(waves) / WAVE_DAYS.length, result.messages];
}

const shown = (figures: readonly number[]) => figures.map((figure) => Number(figure.toFixed(1)));

export async function contention(): Promise<void> {
  const hospitals = [
    ...publishedHospitals(),
    { name: 'Curtois 8 in 6 wards', path: splitInstance(8, 6, 1) },
    { name: 'Curtois 11 in 10 wards', path: splitInstance(11, 10, 1) },
  ];
  const columns = ['First plans', 'Seconds', 'After the waves', 'Seconds a wave', 'Messages'];
  printHead(`Many calls at once, at ${LATENCY_MS} ms`, 'Scenario', 'Contract net', ...columns);
  for (const { name: way, strategy, keys } of WAYS) {
    const rows: number[][] = [];
    for (const { name, path } of hospitals) {
      rows.push(await measure(await withWaves(path, keys), strategy));
      printRow(name, way, ...shown(rows.at(-1) ?? []));
    }
    printRow('Sum', way, ...shown(columns.map((_, column) => sum(rows.map((row) => row[column] ?? 0)))));
  }
}
