import { basename, extname } from 'node:path';
import { jsonOption } from '@parley/kind';
import type { Command } from 'commander';
import type { PlanOptions } from '../files/plans/plan.ts';
import { readPlan } from '../files/plans/read-plan.ts';
import type { ReadOptions } from '../files/read-problem.ts';
import { addReadOptions } from '../read-options.ts';
import type { ProblemFile } from '../solving/solve-file.ts';
import type { Planned } from './score.ts';

export interface PlanFlags extends ReadOptions {
  readonly agent?: string;
  readonly initial?: boolean;
  readonly json?: boolean;
}

export const withPlanFlags = (command: Command): Command =>
  addReadOptions(command)
    .option('--agent <id>', 'whose plan to take from the result of a whole run')
    .option('--initial', 'of such a result, take the plan before the first event; in a diff, as the old one')
    .addOption(jsonOption());

/** A department is most often named as its data file is. */
export async function readPlanned(
  file: ProblemFile,
  path: string,
  planPath: string,
  flags: PlanFlags & PlanOptions,
): Promise<Planned> {
  const plan = await readPlan(file, planPath, { ...flags, likelyAgent: basename(path, extname(path)) });
  return { ...file, plan } as Planned;
}
