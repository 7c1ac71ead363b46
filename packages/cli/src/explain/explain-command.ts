import { withProgress } from '@parley/kind';
import { seconds, seedOption, wholeNumber } from '@parley/kind/options';
import { amount, present } from '@parley/kind/text';
import { addLiveOptions, type LiveFlags, livePlanned, openLive } from '../check/live-options.ts';
import { wordsFor } from '../check/score-plan.ts';
import { addKindOptions, addPlanOptions, fileCommand } from '../file-options.ts';
import { interruption } from '../interrupt.ts';
import { commandsFor, FILE_COMMANDS, type KnownFile, readPlanned, readProblem } from '../problem-files.ts';
import { budgetOf, type Limits, MOST_WORK } from '../solving/budget.ts';
import { ask } from './ask.ts';

const USUAL_SECONDS = 20;

type Flags = LiveFlags & Limits & { readonly timeLimit: number };

/** Planning gets half of the time, and the question the rest. */
async function planAfresh(file: KnownFile, flags: Flags) {
  const budget = budgetOf({ ...flags, timeLimit: flags.timeLimit / 2 }, performance.timeOrigin);
  const { solution } = await commandsFor(file).planner.solve(file, {
    budget,
    signal: interruption(),
    showProgress: withProgress,
  });
  const { plan, cost, lowerBound } = solution;
  const bound =
    lowerBound === null
      ? ''
      : ` None can cost less${lowerBound < cost ? ` than ${amount(lowerBound)}` : ''}.`;
  const note = `No ${wordsFor(file).plan} was given, so this is about the best one found just now.${bound}`;
  return { planned: { ...file, plan }, lowerBound, note };
}

async function run(path: string, planPath: string | undefined, flags: Flags): Promise<void> {
  const live = await openLive(path, flags);
  const file = live?.present ?? (await readProblem(path, { ...flags, planPath }));
  const answer = ask(file, flags);
  const given = live
    ? await livePlanned(live, planPath, flags)
    : planPath !== undefined && (await readPlanned(file, path, planPath, flags));
  const { planned, lowerBound, note } = given
    ? { planned: given, lowerBound: null, note: '' }
    : await planAfresh(file, flags);
  const { result, sections } = await answer(planned, performance.timeOrigin + 1000 * flags.timeLimit);
  present(
    flags,
    { ...live?.heading, ...result, lowerBound },
    () => [live?.title ?? '', ...sections, note],
    result.feasible,
  );
}

const topics = FILE_COMMANDS.map(({ explainer }) => explainer.topic);

export const explainCommand = addKindOptions(fileCommand('explain'), ({ explainer }) => explainer.options)
  .description(`say why ${topics.join(', ')}, or no plan legal`)
  .argument(
    '[plan]',
    'a plan or a result for it; without one, it plans first, or with --id takes the present one',
  )
  .option('--time-limit <seconds>', 'at most this long for all searches', seconds, USUAL_SECONDS)
  .option(
    '--work <n>',
    'without a plan: counted steps to find one, for a repeatable result',
    wholeNumber(1, MOST_WORK),
  )
  .addOption(seedOption());
addLiveOptions(addPlanOptions(explainCommand)).action(run);
