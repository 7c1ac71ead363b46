import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, LIMITS, readText } from '@parley/documents';
import type { Assignment, Roster } from '../../model/index.ts';
import type { WardFile } from '../yaml/parse-ward.ts';
import { MOST_WEEKS } from './parse-scenario.ts';
import { inrcKindOf, Words } from './words.ts';

interface SolvedWeek {
  readonly file: string;
  readonly week: number;
  /** On days from that week's Monday. */
  readonly assignments: readonly Assignment[];
}

/** A file has one week, or several one after the other. */
function parseWeeks(file: string, text: string, { problem, skills = [] }: WardFile): SolvedWeek[] {
  const words = new Words(file, text, 'solution');
  const nurses = new Set(problem.staff.map(({ id }) => id));
  const shifts = new Set(problem.shifts.map(({ id }) => id));
  const known = new Set(skills);
  const weeks: SolvedWeek[] = [];
  while (words.isAt('SOLUTION')) {
    words.expect('SOLUTION');
    const week = words.whole('week', MOST_WEEKS);
    words.next('scenario');
    const assignments = words.list('ASSIGNMENTS', LIMITS.requests, () => ({
      staff: words.oneOf('nurse', nurses),
      day: words.weekday(),
      shift: words.oneOf('shift', shifts),
      skill: words.oneOf('skill', known),
    }));
    weeks.push({ file, week, assignments });
  }
  // Solvers may add remarks, such as the cost, but no further assignment.
  if (nurses.has(words.peek() ?? '')) words.end('ASSIGNMENTS');
  return weeks;
}

async function weeksIn(folder: string, ward: WardFile): Promise<SolvedWeek[]> {
  const names = await readdir(folder).catch(() => []);
  const weeks: SolvedWeek[] = [];
  for (const name of names.filter((each) => /\.txt$/i.test(each)).sort()) {
    const file = join(folder, name);
    // A week that cannot be read is reported as missing.
    const text = await readText(file).catch(() => '');
    if (inrcKindOf(text) === 'solution') weeks.push(...parseWeeks(file, text, ward));
  }
  return weeks;
}

function joined(path: string, weeks: readonly SolvedWeek[], count: number): Roster {
  // After a history of some weeks, the numbers go on from there.
  const first = Math.max(0, Math.max(...weeks.map(({ week }) => week)) + 1 - count);
  const assignments: Assignment[] = [];
  const refuse = (cause: string) => new InputError({ file: path, cause });
  if (weeks.some(({ week }) => week < first))
    throw refuse(`has solutions for more than the roster's ${count} weeks`);
  for (let place = 0; place < count; place++) {
    const [solved, again] = weeks.filter(({ week }) => week === first + place);
    if (!solved)
      throw refuse(`the INRC-II solution for week ${first + place} is missing; weeks count from 0`);
    if (again) throw refuse(`week ${solved.week} is solved twice, in ${solved.file} and ${again.file}`);
    for (const each of solved.assignments) assignments.push({ ...each, day: 7 * place + each.day });
  }
  return { assignments };
}

/**
 * Reads a folder of INRC-II solution files, or one of them, whose other weeks are then sought beside it.
 * Undefined if the path is neither.
 */
export async function readInrcSolution(path: string, ward: WardFile): Promise<Roster | undefined> {
  const count = Math.ceil(ward.problem.days / 7);
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) {
    const weeks = await weeksIn(path, ward);
    return weeks.length > 0 ? joined(path, weeks, count) : undefined;
  }
  // A pipe can be read only once, and is left to the other formats.
  const text = found?.isFile() ? await readText(path).catch(() => '') : '';
  if (inrcKindOf(text) !== 'solution') return undefined;
  const own = parseWeeks(path, text, ward);
  return joined(path, own.length > 1 || count === 1 ? own : await weeksIn(dirname(path), ward), count);
}
