import { formatNames } from '@parley/documents';
import { MOST_SECONDS } from '@parley/kind/options';
import * as z from 'zod';
import { commandsFor, FORMATS, readProblem } from '../problem-files.ts';
import { readArgument, runOptions } from '../read-argument.ts';
import { budgetOf, MOST_WORK } from '../solving/budget.ts';
import type { Solution } from './results.ts';

export interface SolveOptions {
  /** From the call. 10 unless it or `work` is given. */
  readonly timeLimitSeconds?: number;
  /** Counted steps per thread in place of a time limit, for a repeatable result. */
  readonly work?: number;
  readonly threads?: number;
  readonly seed?: number;
  /** Without one, the content shows it. */
  readonly format?: string;
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
  /** The code page of files that are not UTF-8, such as `windows-1250`. */
  readonly encoding?: string;
  /** Ends the search early, with the best plan so far. */
  readonly signal?: AbortSignal;
}

const optionsSchema = runOptions
  .extend({
    timeLimitSeconds: z.number().positive().max(MOST_SECONDS).optional(),
    work: z.int().min(1).max(MOST_WORK).optional(),
    format: z.enum(formatNames(FORMATS)).optional(),
    instance: z.int().min(1).optional(),
    encoding: z.string().optional(),
  })
  .refine(
    ({ timeLimitSeconds, work }) => !(timeLimitSeconds && work),
    'give timeLimitSeconds or work, not both',
  );

/** Plans the department in a file. */
export async function solve(path: string, options: SolveOptions = {}): Promise<Solution> {
  const startMs = performance.timeOrigin + performance.now();
  readArgument('solve: path', z.string(), path);
  const given = readArgument('solve: options', optionsSchema, options);
  const { timeLimitSeconds, format, instance, encoding, signal, ...limits } = given;
  const notices: string[] = [];
  const notify = (notice: string) => notices.push(notice);
  const file = await readProblem(path, { format, instance, encoding, notify });
  const budget = budgetOf({ ...limits, timeLimit: timeLimitSeconds }, startMs);
  const { solution } = await commandsFor(file).planner.solve(file, { budget, signal });
  const { feasible, cost, lowerBound, violations, plan } = solution;
  return { kind: file.kind, feasible, cost, lowerBound, violations, notices, plan } as Solution;
}
