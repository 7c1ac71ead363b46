import { createHash } from 'node:crypto';
import type { RunResult } from '@parley/runtime';
import { STRATEGIES } from '@parley/simulator';
import { mean, percent, printHead, printRow } from './support/figures.ts';
import { type Hospital, publishedHospitals, shareClosed, splitInstance } from './support/hospitals.ts';
import { bestKnown, parley } from './support/parley.ts';

const EXAMPLE = 'examples/hospital/scenario.yaml';

export async function simulate(path: string, ...flags: string[]) {
  const run = await parley<RunResult>(['simulate', path, ...flags]);
  if (!run.result.settled || run.result.violations.length > 0) {
    throw new Error(
      `${path} ${flags.join(' ')} did not settle cleanly: ${JSON.stringify(run.result.violations)}`,
    );
  }
  return run;
}

async function negotiate(title: string, cases: readonly Hospital[], seeds: readonly number[]): Promise<void> {
  printHead(
    title,
    'Scenario',
    'Seed',
    'Isolated',
    'Optimum',
    'Negotiated',
    'Gap closed',
    'Deals',
    'Messages',
    'Seconds',
  );
  const shares: number[] = [];
  for (const hospital of cases) {
    for (const seed of seeds) {
      const { result, seconds } = await simulate(hospital.path, '--seed', String(seed));
      const share = shareClosed(hospital, result.cost);
      shares.push(share);
      const costs = [hospital.isolated, hospital.optimum, result.cost, percent(share)];
      printRow(
        hospital.name,
        seed,
        ...costs,
        result.negotiations.awarded,
        result.messages,
        seconds.toFixed(1),
      );
    }
  }
  console.log(`\nMean gap closed: ${percent(mean(shares))}`);
}

export const hospitals = (): Promise<void> =>
  negotiate('Published hospitals, simulated', publishedHospitals(), [1, 2, 3]);

const SPLITS = [
  { instance: 2, wards: 2 },
  { instance: 4, wards: 2 },
  { instance: 5, wards: 4 },
  { instance: 7, wards: 3 },
  { instance: 8, wards: 4 },
  { instance: 9, wards: 4 },
  { instance: 11, wards: 5 },
];

export async function splits(): Promise<void> {
  const cases: Hospital[] = [];
  for (const { instance, wards } of SPLITS) {
    const path = splitInstance(instance, wards, 1);
    const isolated = (await simulate(path, '--strategy', 'isolated')).result.cost;
    cases.push({
      name: `Curtois ${instance} in ${wards} wards`,
      path,
      isolated,
      optimum: bestKnown(instance),
    });
  }
  await negotiate('Other splits, simulated', cases, [1]);
}

export async function strategies(): Promise<void> {
  printHead('Cost under each strategy', 'Scenario', ...STRATEGIES);
  for (const { name, path } of [{ name: 'example', path: EXAMPLE }, ...publishedHospitals()]) {
    const cells: string[] = [];
    for (const strategy of STRATEGIES) {
      const { result, seconds } = await simulate(path, '--strategy', strategy);
      cells.push(`${result.cost} (${seconds.toFixed(0)} s)`);
    }
    printRow(name, ...cells);
  }
}

export async function repeatability(): Promise<void> {
  printHead('Three runs of the example with one seed', 'Flags', 'Distinct outputs', 'SHA-256');
  for (const flags of [
    ['--seed', '1'],
    ['--seed', '2', '--faults'],
  ]) {
    const digests = new Set<string>();
    for (let run = 0; run < 3; run++) {
      digests.add(
        createHash('sha256')
          .update((await simulate(EXAMPLE, ...flags)).output)
          .digest('hex')
          .slice(0, 16),
      );
    }
    printRow(flags.join(' '), digests.size, [...digests].join(', '));
  }
}
