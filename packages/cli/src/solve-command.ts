import type { TerminalPlan } from '@parley/departures';
import { FORMATS, InputError, type ReadOptions, readProblem } from '@parley/formats';
import { type Command, Option } from 'commander';
import { EXIT_ILLEGAL } from './exit-status.ts';
import { interruption } from './interrupt.ts';
import { jsonOption, seconds, seedOption, wholeNumber } from './options.ts';
import { prepareOutFile, writeJson } from './out-files.ts';
import { withProgress } from './progress.ts';
import { encodingOption } from './read-options.ts';
import { MOST_THREADS } from './solvers.ts';
import {
  budgetOf,
  type Limits,
  MOST_WORK,
  type ProblemFile,
  solveFile,
  USUAL_TIME_LIMIT_SECONDS,
} from './solving/solve-file.ts';
import { isExport, prepareExport, sourceHub } from './terminals/export-departures.ts';
import { printJson, printSections } from './text.ts';
import { withInrcFlags } from './wards/inrc-flags.ts';

interface Flags extends Limits, Pick<ReadOptions, 'history' | 'weeks'> {
  readonly byWeek?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly instance?: number;
  readonly encoding?: string;
  readonly out?: string;
  readonly json?: boolean;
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
  const file = await readProblem(path, flags);
  if (flags.byWeek && file.kind !== 'ward')
    throw new InputError(`--by-week is for a ward, not a ${file.kind}`);
  const writeOut = flags.out === undefined ? undefined : await prepareOut(flags.out, path, file);
  const budget = { ...budgetOf(flags, performance.timeOrigin), byWeek: flags.byWeek };
  const { solution, details, describe } = await solveFile(file, budget, { signal, narrate: withProgress });
  const { feasible, cost, lowerBound, violations, plan } = solution;
  if (flags.json)
    printJson({ feasible, cost, lowerBound, violations, ...file.almanac?.heading, ...details, plan });
  else printSections(describe());
  await writeOut?.(plan);
  if (!feasible) process.exitCode = EXIT_ILLEGAL;
}

export function registerSolve(program: Command): void {
  withInrcFlags(program.command('solve'))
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
      wholeNumber(1, MOST_WORK),
    )
    .option(
      '--threads <n>',
      'solver threads (default: one per core, up to 4; 1 with --work)',
      wholeNumber(1, MOST_THREADS),
    )
    .option('--by-week', "fix a ward's weeks one by one, each without the demand and wishes of later ones")
    .addOption(seedOption())
    .addOption(new Option('--format <name>', 'skip recognising the format').choices(FORMATS))
    .addOption(encodingOption())
    .option('--instance <n>', 'in a file that holds several, from 1', wholeNumber(1, 1e6))
    .option('--out <path>', "write the plan there, as JSON; a terminal's also as .csv or as a GTFS .zip")
    .addOption(jsonOption())
    .action(run);
}
