import { present } from '@parley/kind/text';
import { addPlanOptions, fileCommand, type PlanFlags } from '../file-options.ts';
import { readPlanned, readProblem } from '../problem-files.ts';
import { prepareOut } from './prepare-out.ts';

async function run(path: string, planPath: string, outs: readonly string[], flags: PlanFlags): Promise<void> {
  const file = await readProblem(path, flags);
  const planned = await readPlanned(file, path, planPath, flags);
  const writers = [];
  for (const out of outs) writers.push(await prepareOut(out, path, file, [planPath]));
  for (const write of writers) await write(planned);
  if (flags.json) present(flags, { written: outs }, () => []);
}

export const exportCommand = addPlanOptions(fileCommand('export'))
  .description('write a plan that exists in other formats')
  .argument('<plan>', 'a plan or a result for it')
  .argument('<out...>', 'each in the format of its extension, as for solve --out')
  .action(run);
