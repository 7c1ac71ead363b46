import { type SolveOptions, solve } from '../solver/index.ts';
import { type Edit, editsBetween, linesOf } from './lines.ts';
import type { WardJob } from './what-if.ts';

/** The edits to the ward's roster: one set, or one for each nurse of `oneByOne`. */
export type WardOutcome = readonly (readonly Edit[])[];

/** Runs in a solver thread. */
export async function solveWardJob(
  { problem, options, oneByOne }: WardJob,
  shouldStop?: SolveOptions['shouldStop'],
): Promise<WardOutcome> {
  const regions = oneByOne?.map((id) => ({ ...options.region, staff: [id] })) ?? [options.region];
  const known = linesOf(options.published ?? options.start ?? { assignments: [] });
  const outcome: Edit[][] = [];
  for (const region of regions) {
    const { plan } = await solve(problem, { ...options, region, shouldStop });
    outcome.push(editsBetween(problem, known, linesOf(plan)));
  }
  return outcome;
}
