import { printJson } from '@parley/kind';
import type { Command } from 'commander';
import { type PlanFlags, readPlanned, withPlanFlags } from '../check/read-planned.ts';
import { readProblem } from '../files/read-problem.ts';
import { prepareOut } from './prepare-out.ts';

async function run(path: string, planPath: string, outs: readonly string[], flags: PlanFlags): Promise<void> {
  const file = await readProblem(path, flags);
  const planned = await readPlanned(file, path, planPath, flags);
  const writers = [];
  for (const out of outs) writers.push(await prepareOut(out, path, file, [planPath]));
  for (const write of writers) await write(planned);
  if (flags.json) printJson({ written: outs });
}

export function registerExport(program: Command): void {
  withPlanFlags(program.command('export'))
    .description('write a plan that exists in other formats')
    .argument('<file>', 'ward, shop or terminal file')
    .argument('<plan>', 'a plan or a result for it')
    .argument('<out...>', 'each in the format of its extension, as for solve --out')
    .action(run);
}
