import { InputError } from '@parley/documents';
import {
  EXIT_ILLEGAL,
  extensionOf,
  jsonOption,
  MOST_THREADS,
  price,
  printJson,
  printSections,
  seconds,
  seedOption,
  wholeNumber,
  withProgress,
} from '@parley/kind';
import { type Command, Option } from 'commander';
import { withInrcFlags } from '../../../agents/ward/commands/inrc-flags.ts';
import { readPlanned } from './check/read-planned.ts';
import type { Planned } from './check/score.ts';
import { prepareOut } from './export/prepare-out.ts';
import { FORMATS, type ReadOptions, readProblem } from './files/read-problem.ts';
import { interruption } from './interrupt.ts';
import { encodingOption } from './read-options.ts';
import {
  budgetOf,
  type Limits,
  MOST_WORK,
  solveFile,
  USUAL_TIME_LIMIT_SECONDS,
} from './solving/solve-file.ts';
import { traceCosts } from './solving/trace-costs.ts';

interface Flags extends Limits, Pick<ReadOptions, 'history' | 'weeks'> {
  readonly byWeek?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly instance?: number;
  readonly encoding?: string;
  readonly start?: string;
  readonly agent?: string;
  readonly changeCost?: number;
  readonly out?: string;
  readonly trace?: boolean;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const file = await readProblem(path, flags);
  if (flags.byWeek && file.kind !== 'ward')
    throw new InputError(`--by-week is for a ward, not a ${file.kind}`);
  if (flags.byWeek && flags.start !== undefined)
    throw new InputError('--by-week plans afresh, so it takes no --start');
  // Parley's JSON may be improved in place; a person's own sheet would lose its layout.
  const sheets = flags.start === undefined || extensionOf(flags.start) === '.json' ? [] : [flags.start];
  const writeOut = flags.out === undefined ? undefined : await prepareOut(flags.out, path, file, sheets);
  const start =
    flags.start === undefined
      ? undefined
      : await readPlanned(file, path, flags.start, { ...flags, isStart: true });
  const budget = { ...budgetOf(flags, performance.timeOrigin), byWeek: flags.byWeek };
  const from = { plan: start?.plan, changeCost: flags.changeCost };
  const onCost = flags.trace ? traceCosts() : undefined;
  const control = onCost ? { signal, onCost } : { signal, narrate: withProgress };
  const solved = await solveFile(file, budget, control, from);
  const { solution, details, describe } = solved;
  const { feasible, cost, lowerBound, violations, plan } = solution;
  if (feasible) onCost?.(cost);
  if (flags.json)
    printJson({ feasible, cost, lowerBound, violations, ...file.dates?.heading, ...details, plan });
  else printSections(describe());
  await writeOut?.({ ...solved.file, plan } as Planned);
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
    .option('--start <plan>', 'start from this plan, and change as little as pays')
    .option('--agent <id>', 'whose plan to start from, in the result of a whole run')
    .option(
      '--change-cost <cost>',
      "of each change to a nurse's day in the starting plan; 0 plans freely",
      price,
    )
    .option(
      '--out <path>',
      'write the plan there: .json, .xlsx, .csv, .ics (ward), .svg (shop) or GTFS .zip (terminal)',
    )
    .option('--trace', 'print each new best cost and its time on standard error, as lines of JSON')
    .addOption(jsonOption())
    .action(run);
}
