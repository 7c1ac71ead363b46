import { quote } from '@parley/documents';
import {
  type Contract,
  type Cover,
  type Limit,
  MINUTES_PER_DAY,
  type Request,
  type RosterProblem,
  type Weight,
} from '../../model/index.ts';
import type { WardFile } from '../yaml/parse-ward.ts';

const hard = (value: number): Limit => ({ value, weight: 'hard' });

/** The format has a column for each limit, so one that is absent becomes one that cannot bind. */
const withAllLimits = (contract: Contract, days: number) => ({
  maxMinutes: hard(days * MINUTES_PER_DAY),
  minMinutes: hard(0),
  maxConsecutiveShifts: hard(days),
  minConsecutiveShifts: hard(1),
  minConsecutiveDaysOff: hard(1),
  maxWeekends: hard(days),
  ...contract,
});

/** The same problem as the format spells it: every limit, cover for every post, and a shift in every soft request. */
function spelledOut(problem: RosterProblem): RosterProblem {
  const { days, shifts, staff, cover, requests, unlistedWeight } = problem;
  const listed = new Set(cover.map(({ day, shift }) => `${day} ${shift}`));
  const unlisted = Array.from({ length: days }, (_, day) =>
    shifts.flatMap(({ id: shift }): Cover[] =>
      listed.has(`${day} ${shift}`)
        ? []
        : [{ day, shift, required: 0, underWeight: 0, overWeight: unlistedWeight }],
    ),
  );
  const byShift = (request: Request) =>
    request.shift === undefined && !request.wanted && request.weight !== 'hard'
      ? shifts.map(({ id }) => ({ ...request, shift: id }))
      : request;
  return {
    ...problem,
    staff: staff.map((nurse) => ({ ...nurse, contract: withAllLimits(nurse.contract, days) })),
    cover: [...cover, ...unlisted.flat()].sort((one, other) => one.day - other.day),
    requests: requests.flatMap(byShift),
    unlistedWeight: 0,
  };
}

const whole = (weight: Weight): number => (weight === 'hard' ? 0 : Math.round(weight));

/** All that the format can hold of a problem that is `spelledOut`. Reading it back shows what it could not. */
function curtoisText({ days, shifts, staff, cover, requests }: RosterProblem, name?: string): string {
  const successions = staff[0]?.contract.successions ?? [];
  const daysOff = new Map(staff.map(({ id }): [string, number[]] => [id, []]));
  for (const { staff: id, day, shift, wanted } of requests)
    if (shift === undefined && !wanted) daysOff.get(id)?.push(day);
  const wishes = (isWanted: boolean) =>
    requests.flatMap(({ staff: id, day, shift, wanted, weight }) =>
      shift !== undefined && wanted === isWanted ? [[id, day, shift, whole(weight)]] : [],
    );
  const posts = new Map(cover.map((post) => [`${post.day} ${post.shift}`, post]));
  const sections = {
    HORIZON: [[days]],
    SHIFTS: shifts.map(({ id, minutes }) => [
      id,
      minutes,
      successions.flatMap(({ first, next }) => (first === id ? [next] : [])).join('|'),
    ]),
    STAFF: staff.map(({ id, contract: own }) => [
      id,
      own.maxShifts.map(({ shift, value }) => `${shift}=${value}`).join('|'),
      ...[
        own.maxMinutes,
        own.minMinutes,
        own.maxConsecutiveShifts,
        own.minConsecutiveShifts,
        own.minConsecutiveDaysOff,
        own.maxWeekends,
      ].map((limit) => limit?.value),
    ]),
    DAYS_OFF: [...daysOff].flatMap(([id, own]) => (own.length > 0 ? [[id, ...own]] : [])),
    SHIFT_ON_REQUESTS: wishes(true),
    SHIFT_OFF_REQUESTS: wishes(false),
    COVER: Array.from(posts.values(), ({ day, shift, required, underWeight, overWeight }) => [
      day,
      shift,
      required,
      whole(underWeight),
      whole(overWeight),
    ]),
  };
  const texts = Object.entries(sections).map(
    ([section, rows]) => `SECTION_${section}\n${rows.map((row) => `${row.join(',')}\n`).join('')}`,
  );
  return [...(name === undefined ? [] : [`# ${name}\n`]), ...texts].join('\n');
}

/** The text, and the file that it should read back as. The ward's name becomes a comment. */
export function writeCurtois(
  { name, ...file }: WardFile,
  refuse: (cause: string) => Error,
): [string, WardFile] {
  const { shifts, staff } = file.problem;
  const unfit =
    shifts.find(({ id }) => /[|=]/.test(id)) ?? [...shifts, ...staff].find(({ id }) => /,|(^|\s)#/.test(id));
  if (unfit)
    throw refuse(`the id ${quote(unfit.id)} would be lost: it holds a mark that the Curtois format uses`);
  const problem = spelledOut(file.problem);
  return [curtoisText(problem, name), { ...file, problem }];
}
