import type { RunResult } from '@parley/runtime';
import { type SimulationOptions, STRATEGIES, type Strategy, simulate, USUAL_FAULTS } from '@parley/simulator';
import { type Command, Option } from 'commander';
import { coordinatorOf } from './coordination/coordinator-of.ts';
import { interruption } from './interrupt.ts';
import { jsonOption, outFolderOption, seedOption } from './options.ts';
import { prepareOutFolder } from './out-files.ts';
import { presentRun, progressLine } from './present-run.ts';
import { withProgress } from './progress.ts';
import { loadCasts, openScenario } from './scenario.ts';
import { startSolvers } from './solvers.ts';

interface Flags {
  readonly strategy: Strategy;
  readonly baseline?: Strategy;
  readonly seed: number;
  readonly faults?: boolean;
  readonly out?: string;
  readonly json?: boolean;
}

function simulateWithProgress(options: SimulationOptions): Promise<RunResult> {
  let describe = () => 'drafting the first plans';
  const onProgress: SimulationOptions['onProgress'] = (minute, resultSoFar) => {
    describe = () => `${minute < 0 ? '' : `minute ${minute}, `}${progressLine(resultSoFar())}`;
  };
  return withProgress(() => `${options.strategy}: ${describe()}`, simulate({ ...options, onProgress }));
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const scenario = await openScenario(path);
  const casts = await loadCasts(scenario);
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const solvers = startSolvers({ signal });
  const shared = {
    casts,
    coordinator: coordinatorOf(scenario),
    seed: flags.seed,
    solver: solvers.solve,
    signal,
    faults: flags.faults ? USUAL_FAULTS : undefined,
  };
  try {
    const result = await simulateWithProgress({ ...shared, strategy: flags.strategy });
    const strategy = signal.aborted ? undefined : flags.baseline;
    const baseline = strategy && { strategy, result: await simulateWithProgress({ ...shared, strategy }) };
    await presentRun(result, flags, signal.aborted ? undefined : baseline);
  } finally {
    await solvers.close();
  }
}

export function registerSimulate(program: Command): void {
  program
    .command('simulate')
    .description('run a scenario in virtual time until it settles')
    .argument('<scenario>', 'scenario file')
    .addOption(
      new Option('--strategy <name>', 'who plans, and how they talk').choices(STRATEGIES).default('ecnp'),
    )
    .addOption(
      new Option('--baseline <name>', 'also run this strategy, and show the difference').choices(STRATEGIES),
    )
    .addOption(seedOption())
    .option('--faults', 'add seeded loss, repeats, delay, partitions and crashes')
    .addOption(outFolderOption())
    .addOption(jsonOption())
    .action(run);
}
