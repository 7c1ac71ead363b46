import { InputError } from '@parley/documents';
import { prepareOutFolder, startSolvers, withProgress } from '@parley/kind';
import { jsonOption, outFolderOption, seedOption, wholeNumber } from '@parley/kind/options';
import type { RunResult } from '@parley/runtime';
import { type SimulationOptions, STRATEGIES, type Strategy, simulate, USUAL_FAULTS } from '@parley/simulator';
import { Command, Option } from 'commander';
import { coordinatorOf } from './coordination/coordinator-of.ts';
import { interruption } from './interrupt.ts';
import { loadDepartments } from './loading/load-departments.ts';
import { addMonitorOptions, portOption } from './monitor/run-monitor.ts';
import { WatchedSimulation, type WatchFlags } from './monitor/watch-simulation.ts';
import { type Baseline, presentLaterResult, presentRun, progressLine } from './present-run.ts';
import { withReplayHint } from './replay-hint.ts';
import { openScenario } from './scenario.ts';

interface Flags extends WatchFlags {
  readonly strategy: Strategy;
  readonly baseline?: Strategy;
  readonly seed: number;
  readonly faults?: boolean;
  readonly json?: boolean;
}

/** The options for a run that says how far it has come, and the way to show that while it runs. */
function withProgressLine(options: SimulationOptions) {
  let describe = () => 'drafting the first plans';
  const onProgress: SimulationOptions['onProgress'] = (minute, resultSoFar) => {
    describe = () => `${minute < 0 ? '' : `minute ${minute}, `}${progressLine(resultSoFar())}`;
  };
  return {
    options: { ...options, onProgress },
    showProgress: (run: Promise<RunResult>) => withProgress(() => `${options.strategy}: ${describe()}`, run),
  };
}

async function baselineFor(
  shared: Omit<SimulationOptions, 'strategy'>,
  strategy: Strategy | undefined,
): Promise<Baseline | undefined> {
  if (strategy === undefined || shared.signal?.aborted) return undefined;
  const { options, showProgress } = withProgressLine({ ...shared, strategy });
  const result = await showProgress(simulate(options));
  return shared.signal?.aborted ? undefined : { strategy, result };
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.monitor === undefined && (flags.paused || flags.speed !== undefined))
    throw new InputError('--paused and --speed need --monitor');
  const signal = interruption();
  const scenario = await openScenario(path);
  const groups = await loadDepartments(scenario);
  if (flags.out !== undefined) await prepareOutFolder(flags.out);
  const solvers = startSolvers({ signal });
  const shared = {
    groups,
    coordinator: coordinatorOf(scenario),
    seed: flags.seed,
    solver: solvers.solve,
    signal,
    faults: flags.faults ? USUAL_FAULTS : undefined,
  };
  let watched: WatchedSimulation | undefined;
  try {
    const { options, showProgress } = withProgressLine({ ...shared, strategy: flags.strategy });
    watched = new WatchedSimulation(scenario, options, flags);
    await watched.serve();
    const result = await withReplayHint(path, flags, showProgress(watched.run()));
    const presentation = { ...flags, scenario };
    await presentRun(result, presentation, await baselineFor(shared, flags.baseline));
    await watched.monitor.writeReport();
    if (flags.monitor === undefined || signal.aborted) return;
    process.stderr.write('The monitor stays up, and takes further events. Press Ctrl-C to stop it.\n');
    const later = await watched.runOn(signal);
    if (!later) return;
    await presentLaterResult(later, presentation);
    await watched.monitor.writeReport();
  } finally {
    await Promise.all([watched?.monitor.close(), solvers.close()]);
  }
}

export const simulateCommand = addMonitorOptions(new Command('simulate'))
  .description('run a scenario in virtual time until it settles')
  .argument('<scenario>', 'scenario file')
  .addOption(
    new Option('--strategy <name>', 'who plans, and how they talk').choices(STRATEGIES).default('ecnp'),
  )
  .addOption(
    new Option('--baseline <name>', 'also run this strategy, and show the difference').choices(STRATEGIES),
  )
  .addOption(seedOption())
  .option('--faults', 'add seeded loss, repeats, delay, partitions, clock skew and crashes')
  .addOption(portOption('--monitor <port>', 'serve the monitor there, and stay up; 0 picks a free port'))
  .option(
    '--speed <n>',
    'with --monitor: messages a second (default: as fast as it goes)',
    wholeNumber(1, 1e6),
  )
  .option('--paused', 'with --monitor: wait for the page to start it')
  .addOption(outFolderOption())
  .addOption(jsonOption())
  .action(run);
