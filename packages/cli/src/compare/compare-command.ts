import { startSolvers, withProgress } from '@parley/kind';
import { jsonOption, seedOption, wholeNumber } from '@parley/kind/options';
import { present } from '@parley/kind/text';
import { Command } from 'commander';
import { interruption } from '../interrupt.ts';
import { openScenario } from '../scenario.ts';
import { comparisonOf, describeComparison } from './comparison.ts';
import { runTrial, type Trial, variantsOf } from './trial.ts';

interface Flags {
  readonly seeds: number;
  readonly seed: number;
  readonly events: number;
  readonly json?: boolean;
}

async function run(path: string, { seeds, seed, events, json }: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  const { solve: solver, close } = startSolvers({ signal });
  const trials: Trial[] = [];
  async function runAll(): Promise<void> {
    while (trials.length < seeds) {
      const trial = await runTrial(scenario, { seed: seed + trials.length, events, solver, signal });
      if (signal.aborted) return;
      trials.push(trial);
    }
  }
  await withProgress(() => `seed ${trials.length + 1} of ${seeds}`, runAll()).finally(close);
  const comparison = comparisonOf(variantsOf(scenario), trials);
  const runs = comparison.variants.flatMap((variant) => variant.runs);
  const isLegal = runs.every(({ violations }) => violations.length === 0);
  present({ json }, comparison, () => describeComparison(comparison), isLegal);
}

export const compareCommand = new Command('compare')
  .description('run the strategies and repair policies on the same random events')
  .argument('<scenario>', 'scenario file')
  .option('--seeds <n>', 'how many draws of events', wholeNumber(1, 10_000), 5)
  .option(
    '--events <n>',
    "random events for each department, beside the scenario's own",
    wholeNumber(0, 1000),
    2,
  )
  .addOption(seedOption())
  .addOption(jsonOption())
  .action(run);
