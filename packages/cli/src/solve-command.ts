import type { TerminalPlan } from '@parley/departures';
import { sharesLimits, solve as solveTerminal } from '@parley/departures';
import { FORMATS, readProblem } from '@parley/formats';
import { type Command, Option } from 'commander';
import { EXIT_ILLEGAL } from './exit-status.ts';
import { interruption } from './interrupt.ts';
import { jsonOption, seconds, seedOption, wholeNumber } from './options.ts';
import { prepareOutFile, writeJson } from './out-files.ts';
import { describeShop } from './shops/describe-shop.ts';
import { usualThreads } from './solvers.ts';
import { ROSTER_SOLVER, SHOP_SOLVER, TERMINAL_SOLVER } from './solving/lane-solvers.ts';
import { type Budget, solveInLanes } from './solving/solve-in-lanes.ts';
import { describeTimetable, scorePublished } from './terminals/describe-timetable.ts';
import { isExport, prepareExport, sourceHub } from './terminals/export-departures.ts';
import { printJson, printSections } from './text.ts';
import { describeRoster } from './wards/describe-roster.ts';

const USUAL_TIME_LIMIT_SECONDS = 10;
const MOST_THREADS = 64;

/** Of the time limit, for stopping the threads and writing the result. */
const WIND_DOWN_MS = 300;

type ProblemFile = Awaited<ReturnType<typeof readProblem>>;

interface Flags {
  readonly timeLimit?: number;
  readonly work?: number;
  readonly threads?: number;
  readonly seed: number;
  readonly format?: (typeof FORMATS)[number];
  readonly instance?: number;
  readonly out?: string;
  readonly json?: boolean;
}

function budgetOf({ timeLimit = USUAL_TIME_LIMIT_SECONDS, work, threads, seed }: Flags): Budget {
  // One thread unless told otherwise, or the result of a work budget would depend on the machine.
  if (work !== undefined) return { seed, work, threads: threads ?? 1 };
  const limitMs = timeLimit * 1000;
  const deadlineMs = performance.timeOrigin + limitMs - Math.min(WIND_DOWN_MS, limitMs / 20);
  return { seed, deadlineMs, threads: threads ?? usualThreads() };
}

async function solveFile(file: ProblemFile, budget: Budget, signal: AbortSignal) {
  if (file.kind === 'ward') {
    const solution = await solveInLanes(ROSTER_SOLVER, file.problem, budget, signal);
    const { gaps, penalties } = solution;
    return { solution, details: { gaps, penalties }, describe: () => describeRoster(file.problem, solution) };
  }
  if (file.kind === 'terminal') {
    // Starting a thread would take longer than the exact solution.
    const solution = await (sharesLimits(file.problem)
      ? solveInLanes(TERMINAL_SOLVER, file.problem, budget, signal)
      : solveTerminal(file.problem, budget));
    const details = {
      destinations: solution.destinations,
      published: scorePublished(file),
      assumption: file.assumption,
    };
    return { solution, details, describe: () => describeTimetable(file, solution) };
  }
  const solution = await solveInLanes(SHOP_SOLVER, file.problem, budget, signal);
  return {
    solution,
    details: { orders: solution.orders },
    describe: () => describeShop(file.problem, solution),
  };
}

/** Checks `--out` before the work starts, and returns what writes the plan there. */
async function prepareOut(
  out: string,
  path: string,
  file: ProblemFile,
): Promise<(plan: unknown) => Promise<void>> {
  if (file.kind === 'terminal' && isExport(out)) {
    const write = await prepareExport(out, file.problem, [path], () => sourceHub(path, file));
    return (plan) => write(plan as TerminalPlan);
  }
  await prepareOutFile(out, path);
  return (plan) => writeJson(out, plan);
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const file = await readProblem(path, { format: flags.format, instance: flags.instance });
  const writeOut = flags.out === undefined ? undefined : await prepareOut(flags.out, path, file);
  const { solution, details, describe } = await solveFile(file, budgetOf(flags), signal);
  const { feasible, cost, lowerBound, violations, plan } = solution;
  if (flags.json) printJson({ feasible, cost, lowerBound, violations, ...details, plan });
  else printSections(describe());
  await writeOut?.(plan);
  if (!feasible) process.exitCode = EXIT_ILLEGAL;
}

export function registerSolve(program: Command): void {
  program
    .command('solve')
    .description('plan one department')
    .argument('<file>', 'ward, shop or terminal file')
    .addOption(
      new Option('--time-limit <seconds>', `for the whole process (default: ${USUAL_TIME_LIMIT_SECONDS})`)
        .argParser(seconds)
        .conflicts('work'),
    )
    .option(
      '--work <n>',
      'counted steps in place of a time limit, for a repeatable result',
      wholeNumber(1, 1e9),
    )
    .option(
      '--threads <n>',
      'solver threads (default: one per core, up to 4; 1 with --work)',
      wholeNumber(1, MOST_THREADS),
    )
    .addOption(seedOption())
    .addOption(new Option('--format <name>', 'skip recognising the format').choices(FORMATS))
    .option('--instance <n>', 'in a file that holds several, from 1', wholeNumber(1, 1e6))
    .option('--out <path>', "write the plan there, as JSON; a terminal's also as .csv or as a GTFS .zip")
    .addOption(jsonOption())
    .action(run);
}
