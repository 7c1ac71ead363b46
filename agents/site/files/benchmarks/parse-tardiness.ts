import { LIMITS } from '@parley/documents';
import type { ShopProblem } from '../../model/index.ts';
import { FormatMismatch, type NumberRow, Numbers } from './numbers.ts';
import { oneMachine, readList } from './one-machine.ts';

const LISTS = 3;
const INSTANCES_IN_OR_LIBRARY = 125;

/** A file is one instance unless another split tells its lists apart this much better. */
const CLEARLY_BETTER = 2;

/** Lists this long that hardly differ are not durations, weights and due dates, but a mixture of them. */
const MIXED = { leastJobs: 40, contrast: 0.05 };

/** The variance between the means of the three lists, if each instance has `jobs` jobs. */
function contrast(logarithms: readonly number[], jobs: number): number {
  const means = Array.from({ length: LISTS }, (_, list) =>
    mean(logarithms.filter((_, position) => Math.floor(position / jobs) % LISTS === list)),
  );
  return mean(means.map((each) => (each - mean(means)) ** 2));
}

const mean = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The sizes at which every list would start a line, and the size at which there would be 125 instances. */
function possibleSizes(rows: readonly NumberRow[], count: number): number[] {
  let position = 0;
  const lineEnds = new Set(rows.map(({ words }) => (position += words.length)));
  const fitsLines = (jobs: number) =>
    Array.from({ length: count / jobs }).every((_, list) => lineEnds.has((list + 1) * jobs));
  return Array.from({ length: count / LISTS }, (_, index) => index + 1).filter(
    (jobs) =>
      count % (LISTS * jobs) === 0 && (count === LISTS * jobs * INSTANCES_IN_OR_LIBRARY || fitsLines(jobs)),
  );
}

/** The file does not state its number of jobs. Only the right one sorts the numbers into three unlike lists. */
function countJobs(rows: readonly NumberRow[], isNamed: boolean): number | undefined {
  const logarithms = rows.flatMap(({ words }) =>
    words.map((word) => Math.log1p(Math.abs(Number(word)) || 0)),
  );
  const whole = logarithms.length / LISTS;
  if (!Number.isInteger(whole) || whole === 0) return undefined;
  if (rows.length === LISTS) return rows.every(({ words }) => words.length === whole) ? whole : undefined;
  let best = { jobs: whole, contrast: CLEARLY_BETTER * contrast(logarithms, whole) };
  for (const jobs of possibleSizes(rows, logarithms.length)) {
    const found = contrast(logarithms, jobs);
    if (found > best.contrast) best = { jobs, contrast: found };
  }
  const isMixed = best.jobs >= MIXED.leastJobs && best.contrast < MIXED.contrast;
  return isMixed && !isNamed ? undefined : best.jobs;
}

/** Some single instances begin with their number of jobs. */
function withoutCount(rows: readonly NumberRow[]): readonly NumberRow[] {
  const [first, ...rest] = rows;
  const count = rest.reduce((sum, { words }) => sum + words.length, 0);
  return first?.words.length === 1 && Number(first.words[0]) * LISTS === count ? rest : rows;
}

/** Reads every instance of an OR-Library file. Unless `isNamed`, a duration of 0 shows it to be something else. */
export function parseTardiness(file: string, allRows: readonly NumberRow[], isNamed: boolean): ShopProblem[] {
  const rows = withoutCount(allRows);
  const numbers = new Numbers(file, rows);
  const jobs = countJobs(rows, isNamed);
  if (jobs === undefined || jobs > LIMITS.operations) {
    const cause = `its ${numbers.left} numbers do not make equally long lists of durations, weights and due dates; is the file cut off?`;
    throw new FormatMismatch(0, [{ file, line: rows.at(-1)?.line, cause }]);
  }
  return Array.from({ length: numbers.left / (LISTS * jobs) }, () =>
    oneMachine({
      durations: readList(numbers, jobs, 'duration', isNamed ? 0 : 1),
      weights: readList(numbers, jobs, 'weight'),
      dueDates: readList(numbers, jobs, 'due date'),
    }),
  );
}
