import { readFileSync } from 'node:fs';
import { readProblem } from '@parley/formats';
import { evaluate, type Solution } from '@parley/roster';
import { mean, percent, printHead, printRow } from './support/figures.ts';
import { dataPath, parley } from './support/parley.ts';

const LIMIT_SECONDS = 60;

/** The best of the competition, which saw one week at a time (Legrain, Omer and Rosat, 2017, table 9). */
const COMPETITION = new Map([
  ['n030w4_1_6-2-9-1', 1755],
  ['n030w4_1_6-7-5-3', 1935],
  ['n035w4_0_1-7-1-8', 1630],
  ['n035w4_2_8-8-7-5', 1255],
  ['n070w4_0_3-6-5-1', 2700],
  ['n070w4_0_4-9-6-7', 2430],
]);

function bestKnownCosts(): Map<string, number> {
  const [, ...rows] = readFileSync(dataPath('benchmarks/nurse/inrc2/best-known.csv'), 'utf8')
    .trim()
    .split('\n');
  return new Map(rows.map((row) => row.split(',')).map(([name = '', best]) => [name, Number(best)]));
}

async function solveCases(
  how: string,
  yardstick: string,
  costs: Map<string, number>,
  flags: string[],
): Promise<void> {
  const title = `INRC-II, ${how}, ${LIMIT_SECONDS} s on two threads`;
  printHead(title, 'Instance', 'Legal', 'Cost', yardstick, 'Above', 'Bound', 'Seconds', 'MB');
  const excesses: number[] = [];
  for (const [name, best] of costs) {
    const [scenario, history = '', weeks = ''] = name.split('_');
    const path = dataPath(`benchmarks/nurse/inrc2/${scenario}/Sc-${scenario}.txt`);
    const limits = ['--time-limit', String(LIMIT_SECONDS), '--threads', '2'];
    const args = ['solve', path, '--history', history, '--weeks', weeks, ...limits, ...flags];
    const { result, seconds, megabytes } = await parley<Solution>(args);
    const file = await readProblem(path, { history, weeks: weeks.split('-') });
    if (file.kind !== 'ward') throw new Error(`${path} is no ward`);
    const { feasible, cost } = evaluate(file.problem, result.plan);
    excesses.push(cost / best - 1);
    const figures = [cost, best, percent(cost / best - 1), result.lowerBound ?? 'none'];
    printRow(name, feasible ? 'yes' : 'NO', ...figures, seconds.toFixed(1), Math.round(megabytes));
  }
  console.log(`\nMean above ${yardstick.toLowerCase()}: ${percent(mean(excesses))}`);
}

export const inrcWhole = (): Promise<void> => solveCases('whole horizon', 'Best known', bestKnownCosts(), []);

export const inrcByWeek = (): Promise<void> =>
  solveCases('week by week', "Competition's best", COMPETITION, ['--by-week']);
