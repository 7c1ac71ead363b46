import { anyOf, InputError } from '@parley/documents';
import { extensionOf, MOST_THREADS, withProgress } from '@parley/kind';
import { encodingOption, jsonOption, price, seconds, seedOption, wholeNumber } from '@parley/kind/options';
import { present } from '@parley/kind/text';
import { Option } from 'commander';
import { prepareOut, USUAL_EXTENSIONS } from './export/prepare-out.ts';
import {
  addKindOptions,
  fileCommand,
  formatOption,
  instanceOption,
  type PlanFlags,
  strayFlagIn,
} from './file-options.ts';
import { interruption } from './interrupt.ts';
import { commandsFor, FILE_COMMANDS, readPlanned, readProblem } from './problem-files.ts';
import { budgetOf, type Limits, MOST_WORK, USUAL_TIME_LIMIT_SECONDS } from './solving/budget.ts';
import { traceCosts } from './solving/trace-costs.ts';

interface Flags extends Limits, Omit<PlanFlags, 'initial'> {
  readonly start?: string;
  readonly changeCost?: number;
  readonly out?: string;
  readonly trace?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const signal = interruption();
  const file = await readProblem(path, flags);
  const { planner } = commandsFor(file);
  const stray = strayFlagIn(flags, file, (each) => each.planner.options);
  if (stray) throw new InputError(`${stray.flag} is for a ${stray.kind}, not a ${file.kind}`);
  planner.checkFlags?.(flags);
  // Parley's JSON may be improved in place; a person's own sheet would lose its layout.
  const sheets = flags.start === undefined || extensionOf(flags.start) === '.json' ? [] : [flags.start];
  const writeOut = flags.out === undefined ? undefined : await prepareOut(flags.out, path, file, sheets);
  const start =
    flags.start === undefined
      ? undefined
      : await readPlanned(file, path, flags.start, { ...flags, isStart: true });
  const budget = budgetOf(flags, performance.timeOrigin);
  const onCost = flags.trace ? traceCosts() : undefined;
  const control = onCost ? { signal, onCost } : { signal, showProgress: withProgress };
  const solved = await planner.solve(file, { ...flags, ...control, budget, start: start?.plan });
  const { solution, details, describe } = solved;
  const { feasible, cost, lowerBound, violations, plan } = solution;
  if (feasible) onCost?.(cost);
  const document = { feasible, cost, lowerBound, violations, ...file.dates?.heading, ...details, plan };
  present(flags, document, describe, feasible);
  await writeOut?.({ ...file, ...solved.file, plan });
}

const changes = anyOf(FILE_COMMANDS.flatMap(({ planner }) => planner.change ?? []));
const ownFormats = FILE_COMMANDS.flatMap(({ format, writer }) =>
  writer.ownFormats.map(({ name = '', extension }) => `${name} ${extension} (${format.kind})`.trim()),
);

export const solveCommand = addKindOptions(fileCommand('solve'), ({ readOptions }) => readOptions)
  .description('plan one department')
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
  );
addKindOptions(solveCommand, ({ planner }) => planner.options)
  .addOption(seedOption())
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(instanceOption())
  .option('--start <plan>', 'start from this plan, and change as little as pays')
  .option('--agent <id>', 'whose plan to start from, in the result of a whole run')
  .option('--change-cost <cost>', `of each change to ${changes} in the starting plan; 0 plans freely`, price)
  .option('--out <path>', `write the plan there: ${anyOf([...USUAL_EXTENSIONS, ...ownFormats])}`)
  .option('--trace', 'print each new best cost and its time on standard error, as lines of JSON')
  .addOption(jsonOption())
  .action(run);
