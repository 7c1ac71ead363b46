import { present } from '@parley/kind/text';
import { addPlanOptions, fileCommand, type PlanFlags } from '../file-options.ts';
import { readPlanned, readProblem } from '../problem-files.ts';
import { comparePlans } from './compare-plans.ts';

async function run(path: string, oldPath: string, newPath: string, flags: PlanFlags): Promise<void> {
  const file = await readProblem(path, { ...flags, planPath: oldPath });
  const before = await readPlanned(file, path, oldPath, flags);
  const after = await readPlanned(file, path, newPath, { ...flags, initial: false });
  const { result, sections } = comparePlans(before, after);
  present(flags, result, () => sections, result.new.feasible);
}

export const diffCommand = addPlanOptions(fileCommand('diff'))
  .description('show what changed between two plans, and what it costs')
  .argument('<old>', 'the earlier plan')
  .argument('<new>', 'the later plan')
  .action(run);
