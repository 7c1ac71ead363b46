import { basename, extname } from 'node:path';
import { FORMATS, type ReadOptions, readPlan } from '@parley/formats';
import { type Command, Option } from 'commander';
import { jsonOption, wholeNumber } from '../options.ts';
import type { ProblemFile } from '../solving/solve-file.ts';
import type { Planned } from './score.ts';

export interface PlanFlags extends ReadOptions {
  readonly agent?: string;
  readonly json?: boolean;
}

export const withPlanFlags = (command: Command): Command =>
  command
    .option('--agent <id>', 'whose plan to take from the result of a whole run')
    .addOption(new Option('--format <name>', "skip recognising the first file's format").choices(FORMATS))
    .option('--instance <n>', 'in a file that holds several, from 1', wholeNumber(1, 1e6))
    .addOption(jsonOption());

/** A department is most often named as its data file is. */
export async function readPlanned(
  file: ProblemFile,
  path: string,
  planPath: string,
  flags: PlanFlags,
): Promise<Planned> {
  const plan = await readPlan(file, planPath, { ...flags, likelyAgent: basename(path, extname(path)) });
  return { ...file, plan } as Planned;
}
