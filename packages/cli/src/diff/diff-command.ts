import { EXIT_ILLEGAL, printJson, printSections } from '@parley/kind';
import type { Command } from 'commander';
import { type PlanFlags, readPlanned, withPlanFlags } from '../check/read-planned.ts';
import { readProblem } from '../files/read-problem.ts';
import { comparePlans } from './compare-plans.ts';

async function run(path: string, oldPath: string, newPath: string, flags: PlanFlags): Promise<void> {
  const file = await readProblem(path, { ...flags, planPath: oldPath });
  const before = await readPlanned(file, path, oldPath, flags);
  const { result, sections } = comparePlans(
    before,
    await readPlanned(file, path, newPath, { ...flags, initial: false }),
  );
  if (flags.json) printJson(result);
  else printSections(sections);
  if (!result.new.feasible) process.exitCode = EXIT_ILLEGAL;
}

export function registerDiff(program: Command): void {
  withPlanFlags(program.command('diff'))
    .description('show what changed between two plans, and what it costs')
    .argument('<file>', 'ward, shop or terminal file')
    .argument('<old>', 'the earlier plan')
    .argument('<new>', 'the later plan')
    .action(run);
}
