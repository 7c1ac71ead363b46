import { availableParallelism } from 'node:os';
import { InputError } from '@parley/documents';
import { Command, Option } from 'commander';
import { interruption } from '../../packages/cli/src/interrupt.ts';
import { EXIT_BAD_INPUT, EXIT_ILLEGAL } from '../../packages/kind/src/exit-status.ts';
import { wholeNumber } from '../../packages/kind/src/options.ts';
import { prepareOutFolder } from '../../packages/kind/src/out-files.ts';
import { printHead, printRow, sum } from '../support/figures.ts';
import { describeFailure, faultyRun, type Outcome } from './faulty-run.ts';
import { type Batch, runMany } from './run-many.ts';

const RUNS_A_PROGRESS_LINE = 1000;
const MOST_SEED = 1e9;
const COLUMNS = {
  Messages: 'messages',
  Crashes: 'crashes',
  Announced: 'Announce',
  Deals: 'deals',
  Lapsed: 'Lapsed',
  Released: 'Release',
};

interface Flags extends Batch {
  readonly seed?: number;
  readonly out?: string;
}

const outcomes: Outcome[] = [];
const failuresIn = (some: readonly Outcome[]): number =>
  some.filter(({ problems }) => problems.length > 0).length;

function take(outcome: Outcome): void {
  if (outcome.problems.length > 0) console.log(describeFailure(outcome));
  if (outcomes.push(outcome) % RUNS_A_PROGRESS_LINE === 0)
    console.error(`${outcomes.length} runs, ${failuresIn(outcomes)} failed`);
}

function printSummary(): void {
  const printFamily = (name: string, some: readonly Outcome[]) => {
    const totals = Object.values(COLUMNS).map((key) => sum(some.map(({ counts }) => counts[key] ?? 0)));
    printRow(name, some.length, failuresIn(some), ...totals);
  };
  printHead('Seeded runs with faults', 'Family', 'Runs', 'Failed', ...Object.keys(COLUMNS));
  for (const name of [...new Set(outcomes.map(({ family }) => family))].sort())
    printFamily(
      name,
      outcomes.filter(({ family }) => family === name),
    );
  printFamily('all', outcomes);
  const { user, system } = process.cpuUsage();
  console.log(`\n${Math.round(process.uptime())} s, and ${Math.round((user + system) / 1e6)} s of CPU time`);
}

async function run({ seed, out, ...batch }: Flags): Promise<void> {
  if (out !== undefined && seed === undefined) throw new InputError('--out needs --seed');
  if (out !== undefined) await prepareOutFolder(out);
  if (seed === undefined) await runMany(batch, interruption(), take);
  else take(await faultyRun(seed, { folder: out }));
  printSummary();
  if (failuresIn(outcomes) > 0) process.exitCode = EXIT_ILLEGAL;
}

await new Command('npm run faults --')
  .description('simulate made-up scenarios of every kind under faults, one for each seed')
  .option('--runs <n>', 'how many', wholeNumber(1, 1e6), 10_000)
  .option('--from <n>', 'the first seed', wholeNumber(0, MOST_SEED), 0)
  .option('--threads <n>', 'runs at a time', wholeNumber(1, 256), availableParallelism())
  .addOption(
    new Option('--seed <n>', 'replay this one alone')
      .argParser(wholeNumber(0, 2 * MOST_SEED))
      .conflicts(['runs', 'from']),
  )
  .option('--out <dir>', "with --seed: leave the scenario's files there")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT_BAD_INPUT))
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = EXIT_BAD_INPUT;
  });
