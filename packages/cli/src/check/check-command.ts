import { present } from '@parley/kind/text';
import { addPlanOptions, fileCommand, type PlanFlags } from '../file-options.ts';
import { readPlanned, readProblem } from '../problem-files.ts';
import { checkResult } from './check-result.ts';
import { describeScore } from './describe-score.ts';
import { scorePlan } from './score-plan.ts';

async function run(path: string, planPath: string, flags: PlanFlags): Promise<void> {
  const planned = await readPlanned(await readProblem(path, { ...flags, planPath }), path, planPath, flags);
  const score = scorePlan(planned);
  present(flags, checkResult(planned, score), () => describeScore(planned, score), score.feasible);
}

export const checkCommand = addPlanOptions(fileCommand('check'))
  .description('score a given plan, and list each broken rule')
  .argument('<plan>', 'a plan or a result for it')
  .action(run);
