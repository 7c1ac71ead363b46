import { formatNames } from '@parley/documents';
import * as z from 'zod';
import { scorePlan } from '../check/score-plan.ts';
import { FORMATS, readPlanned, readProblem } from '../problem-files.ts';
import { readArgument } from '../read-argument.ts';
import type { Solution } from './results.ts';

export interface CheckOptions {
  /** Whose plan to take from the result of a whole run. */
  readonly agent?: string;
  /** Of the problem's file. Without one, the content shows it. */
  readonly format?: string;
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
}

export type CheckedPlan = Solution & {
  /** They add up to `cost`. An `owner` is a member of staff, an order or a destination. */
  readonly charges: readonly { readonly rule: string; readonly owner?: string; readonly cost: number }[];
};

const optionsSchema = z
  .strictObject({ agent: z.string(), format: z.enum(formatNames(FORMATS)), instance: z.int().min(1) })
  .partial();

/** Scores the plan in one file against the department in another. */
export async function check(
  path: string,
  planPath: string,
  options: CheckOptions = {},
): Promise<CheckedPlan> {
  readArgument('check: path', z.string(), path);
  readArgument('check: planPath', z.string(), planPath);
  const notices: string[] = [];
  const settings = {
    ...readArgument('check: options', optionsSchema, options),
    notify: (notice: string) => notices.push(notice),
  };
  const planned = await readPlanned(await readProblem(path, settings), path, planPath, settings);
  const { feasible, cost, violations, charges } = scorePlan(planned);
  const { kind, plan } = planned;
  return { kind, feasible, cost, lowerBound: null, violations, charges, notices, plan } as CheckedPlan;
}
