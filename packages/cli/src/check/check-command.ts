import { amount, notify, present } from '@parley/kind/text';
import type { Command } from 'commander';
import { addPlanOptions, fileCommand } from '../file-options.ts';
import { readPlanned, readProblem } from '../problem-files.ts';
import { checkResult } from './check-result.ts';
import { describeScore } from './describe-score.ts';
import { addLiveOptions, type LiveFlags, livePlanned, openLive, required } from './live-options.ts';
import { scorePlan } from './score-plan.ts';

/** Says so if the plan comes from a run in which it had another cost. */
async function readFiles(path: string, planPath: string, flags: LiveFlags) {
  let run: { agent: string; cost: number } | undefined;
  const onRunCost = (agent: string, cost: number) => {
    run = { agent, cost };
  };
  const file = await readProblem(path, { ...flags, planPath });
  const planned = await readPlanned(file, path, planPath, { ...flags, onRunCost });
  const cost = run && amount(scorePlan(planned).cost);
  if (run && cost !== amount(run.cost))
    notify(
      `${planPath}: in the run this plan cost ${amount(run.cost)}, not ${cost}: ${path} knows nothing of the run's events and deals. ` +
        `For a live system, "parley check SCENARIO --id ${run.agent} --nats URL" counts them.`,
    );
  return planned;
}

async function run(
  path: string,
  planPath: string | undefined,
  flags: LiveFlags,
  command: Command,
): Promise<void> {
  const live = await openLive(path, flags);
  const planned = await (live
    ? livePlanned(live, planPath, flags)
    : readFiles(path, required(command, 'plan', planPath), flags));
  const score = scorePlan(planned);
  const result = { ...live?.heading, ...checkResult(planned, score) };
  present(flags, result, () => [live?.title ?? '', ...describeScore(planned, score)], score.feasible);
}

export const checkCommand = addLiveOptions(addPlanOptions(fileCommand('check')))
  .description('score a given plan, and list each broken rule')
  .argument('[plan]', "a plan or a result for it; with --id, by default the department's own")
  .action(run);
