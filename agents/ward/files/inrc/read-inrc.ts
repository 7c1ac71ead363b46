import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { type Field, headingOf, InputError, LIMITS, type ReadOptions, readText } from '@parley/documents';
import { oneOrMore, title } from '@parley/documents/values';
import * as z from 'zod';
import type { WardFile } from '../yaml/parse-ward.ts';
import { parseInrcHistory } from './parse-history.ts';
import { MOST_WEEKS, parseInrcScenario } from './parse-scenario.ts';
import { parseInrcWeek } from './parse-week.ts';
import { inrcKindOf } from './words.ts';

/** The competition gives shifts no length, and has no rule that needs one. */
const SHIFT_MINUTES = 480;

/** Each is a path, or the number of the competition's file beside the scenario. */
export interface InrcChoice extends Pick<ReadOptions, 'planPath'> {
  readonly history?: string;
  readonly weeks?: readonly string[];
}

const isNumber = (name: string): boolean => /^\d+$/.test(name);

/** What a path such as `n030w4_1_6-2-9-1` or `Solution_H_1-WD_6-2-9-1/Sol-0.txt` tells of its instance. */
function inrcChoiceIn(path: string): InrcChoice | undefined {
  const [, history, weeks] =
    /(?:w\d+_|_H_)(\d+)(?:_|-WD_)(\d+(?:-\d+)*)[^/\\]*(?:[/\\][^/\\]*)?$/.exec(resolve(path)) ?? [];
  return weeks === undefined ? undefined : { history, weeks: weeks.split('-') };
}

/** For a file of any other format, which would ignore it. */
export function refuseInrcChoice(file: string, { history, weeks }: InrcChoice): void {
  if (history !== undefined || weeks !== undefined)
    throw new InputError(`${file}: --history and --weeks are for an INRC-II scenario file, Sc-*.txt`);
}

/** Reads one of the competition's problem files. Only a scenario, with its history and weeks, makes a ward. */
export async function readInrc(file: string, text: string, choice: InrcChoice): Promise<WardFile> {
  const told = choice.planPath === undefined ? undefined : inrcChoiceIn(choice.planPath);
  const { history = told?.history, weeks = told?.weeks ?? [] } = choice;
  const refuse = (cause: string) => new InputError({ file, cause });
  const kind = inrcKindOf(text);
  if (kind !== 'scenario' && kind !== undefined)
    throw refuse(
      `this is an INRC-II ${kind} file; give the scenario file, Sc-*.txt, with --history and --weeks`,
    );
  const scenario = parseInrcScenario(file, text);
  const example = Array.from({ length: scenario.weeks }, (_, week) => week).join(',');
  if (history === undefined || weeks.length === 0) {
    const missing = [
      history === undefined && 'a history',
      weeks.length === 0 && `${scenario.weeks} week files`,
    ];
    const advice = `add --history 0 --weeks ${example} (numbers or paths), or name them under "inrc" in a ward file`;
    throw refuse(`an INRC-II scenario also needs ${missing.filter(Boolean).join(' and ')}; ${advice}`);
  }
  // A published scenario's name is not always that of its files.
  const stem = /^Sc-(.+)\.txt$/i.exec(basename(file))?.[1] ?? scenario.name;
  const read = async (prefix: string, name: string) => {
    const path = isNumber(name) ? join(dirname(file), `${prefix}-${stem}-${name}.txt`) : name;
    return [path, await readText(path)] as const;
  };
  const { week: first, staff } = parseInrcHistory(...(await read('H0', history)), scenario);
  const needed = scenario.weeks - first;
  if (weeks.length !== needed)
    throw refuse(`the scenario needs a file for each week, ${needed} in all, not ${weeks.length}`);
  if (7 * needed * scenario.shifts.size * scenario.skills.size > LIMITS.posts)
    throw refuse(`cover for more than ${LIMITS.posts} posts`);
  const data = [];
  for (const [week, name] of weeks.entries())
    data.push(parseInrcWeek(...(await read('WD', name)), scenario, 7 * week));
  return {
    name: scenario.name,
    skills: [...scenario.skills],
    contractNames: scenario.contractNames,
    problem: {
      days: 7 * needed,
      firstWeekday: 0,
      shifts: [...scenario.shifts].map((id) => ({ id, minutes: SHIFT_MINUTES })),
      staff,
      cover: data.flatMap(({ cover }) => cover),
      unlistedWeight: 'hard',
      requests: data.flatMap(({ requests }) => requests),
      pins: [],
      absences: [],
    },
  };
}

const fileName = z.string().min(1);
const inrcWardSchema = z.strictObject({
  ...headingOf('ward').shape,
  name: title,
  inrc: z.strictObject({
    scenario: fileName,
    history: fileName,
    weeks: oneOrMore(fileName).refine(
      ({ length }) => length > 0 && length <= MOST_WEEKS,
      'must name each week',
    ),
  }),
});

/** Reads a ward file that only names the competition's files, by paths from its own folder. */
export async function readInrcWard(file: string, root: Field): Promise<WardFile> {
  const { name, inrc } = root.require(inrcWardSchema);
  const located = (path: string) => (isNumber(path) || isAbsolute(path) ? path : join(dirname(file), path));
  const scenario = located(inrc.scenario);
  const choice = { history: located(inrc.history), weeks: inrc.weeks.map(located) };
  const ward = await readInrc(scenario, await readText(scenario), choice);
  return { ...ward, name: name ?? ward.name };
}
