import {
  amount,
  EXIT_ILLEGAL,
  printJson,
  printSections,
  type Question,
  seconds,
  seedOption,
  wholeNumber,
  withProgress,
} from '@parley/kind';
import type { Command } from 'commander';
import { type PlanFlags, readPlanned, withPlanFlags } from '../check/read-planned.ts';
import { type Planned, WORDS } from '../check/score.ts';
import { readProblem } from '../files/read-problem.ts';
import { interruption } from '../interrupt.ts';
import { budgetOf, type Limits, MOST_WORK, type ProblemFile, solveFile } from '../solving/solve-file.ts';
import { ask } from './ask.ts';

const USUAL_SECONDS = 20;

type Flags = PlanFlags & Question & Limits & { readonly timeLimit: number };

/** Planning gets half of the time, and the question the rest. */
async function planAfresh(file: ProblemFile, flags: Flags) {
  const budget = budgetOf({ ...flags, timeLimit: flags.timeLimit / 2 }, performance.timeOrigin);
  const { solution } = await solveFile(file, budget, { signal: interruption(), narrate: withProgress });
  const { plan, cost, lowerBound } = solution;
  const bound =
    lowerBound === null
      ? ''
      : ` None can cost less${lowerBound < cost ? ` than ${amount(lowerBound)}` : ''}.`;
  const note = `No ${WORDS[file.kind].plan} was given, so this is about the best one found just now.${bound}`;
  return { planned: { ...file, plan } as Planned, lowerBound, note };
}

async function run(path: string, planPath: string | undefined, flags: Flags): Promise<void> {
  const file = await readProblem(path, { ...flags, planPath });
  const answer = ask(file, flags);
  const { planned, lowerBound, note } =
    planPath === undefined
      ? await planAfresh(file, flags)
      : { planned: await readPlanned(file, path, planPath, flags), lowerBound: null, note: '' };
  const { result, sections } = await answer(planned, performance.timeOrigin + 1000 * flags.timeLimit);
  if (flags.json) printJson({ ...result, lowerBound });
  else printSections([...sections, note]);
  if (!result.feasible) process.exitCode = EXIT_ILLEGAL;
}

export function registerExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('say why a shift is uncovered, an order late, a wait long, or no plan legal')
    .argument('<file>', 'ward, shop or terminal file')
    .argument('[plan]', 'a plan or a result for it; without one, it plans first')
    .option('--day <day>', 'who could take the uncovered shifts of this day, a number or a date')
    .option('--shift <id>', 'only this shift of that day')
    .option('--skill <id>', 'only in this skill')
    .option('--staff <id>', "only this nurse; without --day, what the nurse's line costs")
    .option('--order <id>', 'why this order ends when it does')
    .option('--destination <id>', 'why its passengers wait')
    .option('--at <time>', 'only those who are waiting then, a minute or a time')
    .option('--time-limit <seconds>', 'at most this long for all searches', seconds, USUAL_SECONDS)
    .option(
      '--work <n>',
      'without a plan: counted steps to find one, for a repeatable result',
      wholeNumber(1, MOST_WORK),
    )
    .addOption(seedOption());
  withPlanFlags(command).action(run);
}
