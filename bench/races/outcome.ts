import { scorePlan } from '../../packages/cli/src/check/score-plan.ts';
import { readProblem } from '../../packages/cli/src/problem-files.ts';
import { type TimedLine, type TimedProcess, textOf } from '../support/timed-process.ts';
import type { Instance, Point, Race } from './race.ts';

const OUT_OF_MEMORY = /out of memory|bad_alloc|cannot enlarge memory|\bOOM\b|allocation failed/i;

export const killAfterSeconds = ({ limitSeconds }: Race): number =>
  limitSeconds + Math.max(30, limitSeconds / 4);

/** The pattern's first group is a cost. */
export const reportsIn = (lines: readonly TimedLine[], pattern: RegExp): Point[] =>
  lines.flatMap(({ seconds, text }): Point[] => {
    const cost = pattern.exec(text)?.[1];
    return cost === undefined ? [] : [[seconds, Number(cost)]];
  });

/** Running out of time or memory is a result. Any other end without an answer is a fault, and throws. */
export function whyUnanswered(ended: TimedProcess, reports: readonly Point[]): string {
  const log = textOf(ended.stderr);
  if (!ended.wasKilled && !OUT_OF_MEMORY.test(log))
    throw new Error(`The solver gave no answer:\n${log.slice(-2000)}`);
  const claim = reports.length > 0 ? `, after reporting ${reports.at(-1)?.[1]}` : '';
  return (ended.wasKilled ? 'killed for overrunning' : 'out of memory') + claim;
}

/** By the independent evaluator; undefined if the plan is illegal. */
export async function costOf({ path, choice }: Instance, plan: object): Promise<number | undefined> {
  const file = await readProblem(path, choice);
  const { feasible, cost } = scorePlan({ ...file, plan: plan as object });
  return feasible ? cost : undefined;
}
