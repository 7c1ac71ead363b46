import { readWard } from '@parley/formats';
import { evaluate, type Solution } from '@parley/roster';
import { mean, percent, printHead, printRow } from './support/figures.ts';
import { bestKnown, curtoisPath, parley } from './support/parley.ts';

async function solveInstances(last: number, limitSeconds: number): Promise<void> {
  const title = `Curtois 1 to ${last}, ${limitSeconds} s on two threads`;
  printHead(title, 'Instance', 'Legal', 'Cost', 'Best known', 'Above', 'Bound', 'Seconds', 'MB');
  const excesses: number[] = [];
  for (let instance = 1; instance <= last; instance++) {
    const path = curtoisPath(instance);
    const args = ['solve', path, '--time-limit', String(limitSeconds), '--threads', '2'];
    const { result, seconds, megabytes } = await parley<Solution>(args);
    const { feasible, cost } = evaluate((await readWard(path)).problem, result.plan);
    const best = bestKnown(instance);
    excesses.push(cost / best - 1);
    const figures = [cost, best, percent(cost / best - 1), result.lowerBound ?? 'none'];
    printRow(instance, feasible ? 'yes' : 'NO', ...figures, seconds.toFixed(1), Math.round(megabytes));
  }
  console.log(`\nMean above best known: ${percent(mean(excesses))}`);
}

export const smallRosters = (): Promise<void> => solveInstances(7, 10);

export const allRosters = (): Promise<void> => solveInstances(24, 60);
