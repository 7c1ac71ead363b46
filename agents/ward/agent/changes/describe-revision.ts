import { isDeepStrictEqual } from 'node:util';
import type { Revision } from '@parley/department';
import { group, range } from 'd3-array';
import {
  type Contract,
  type Cover,
  counted,
  dutyName,
  hours,
  MINUTES_PER_DAY,
  type Nurse,
  type Pin,
  periodsOf,
  postName,
  type Request,
  type RosterProblem,
  type Shift,
} from '../../model/index.ts';
import { cellKey, daysIn, postKey } from '../lines.ts';
import type { Fact } from '../present/facts.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardData } from '../ward.ts';
import { hasSameTimes } from './earlier.ts';
import { daysListed, listed, ruleName, spanName } from './wording.ts';

const RULE_WORDS: Readonly<Record<string, string>> = {
  maxMinutes: 'most hours',
  minMinutes: 'least hours',
  maxWeeklyMinutes: 'most hours a week',
  minWeeklyMinutes: 'least hours a week',
  minRestMinutes: 'least hours of rest',
  maxTotalShifts: 'most shifts',
  minTotalShifts: 'least shifts',
  maxWeekends: 'most weekends',
  maxConsecutiveShifts: 'most shifts in a row',
  minConsecutiveShifts: 'least shifts in a row',
  maxConsecutiveDaysOff: 'most days off in a row',
  minConsecutiveDaysOff: 'least days off in a row',
};

/** The file works these out anew whenever its days or its staff change. */
const SHARES = ['nightShare', 'weekendShare'];

function limitName(rule: string, limit: unknown): string {
  const { value, weight } = Object(limit) as { value?: number; weight?: unknown };
  if (value === undefined) return 'none';
  const amount = rule.endsWith('Minutes') ? Math.round((value / 60) * 100) / 100 : value;
  return weight === 'hard' ? `${amount}` : `${amount} (weight ${weight})`;
}

function ruleChanges(was: Contract, is: Contract): string[] {
  const rules = Object.keys({ ...was, ...is }) as (keyof Contract)[];
  return rules.flatMap((rule) => {
    if (isDeepStrictEqual(was[rule], is[rule]) || (SHARES.includes(rule) && was[rule] && is[rule])) return [];
    const [old, now] = [limitName(rule, was[rule]), limitName(rule, is[rule])];
    if (!RULE_WORDS[rule])
      return `the rule ${ruleName(rule.replace(/^(succession|pattern)s$/, '$1'))} ${is[rule] ? 'changes' : 'goes'}`;
    return old === now ? [] : `${RULE_WORDS[rule]} ${now}${was[rule] ? `, not ${old}` : ''}`;
  });
}

function nurseChanges(was: Nurse, is: Nurse): string[] {
  const skills = is.skills.map(({ id }) => id);
  return [
    ...ruleChanges(was.contract, is.contract),
    ...(isDeepStrictEqual(was.skills, is.skills)
      ? []
      : [skills.length > 0 ? `skills ${listed(skills)}` : 'no skills']),
    ...(was.from === is.from ? [] : [`on the staff from day ${is.from ?? 0}`]),
    ...(was.until === is.until
      ? []
      : [is.until === undefined ? 'no last day' : `on the staff until day ${is.until}`]),
    ...(isDeepStrictEqual(was.history, is.history) ? [] : ['other shifts before the roster began']),
  ];
}

function staffChanges(before: RosterProblem, after: RosterProblem, { problem, state }: RosterView) {
  const olds = new Map(before.staff.map((nurse) => [nurse.id, nurse]));
  const hired = after.staff.filter(({ id }) => !olds.has(id));
  const left = before.staff.filter(({ id }) => !after.staff.some((nurse) => nurse.id === id));
  const changed = after.staff.flatMap((nurse) => {
    const was = olds.get(nurse.id);
    const text = was && nurseChanges(was, nurse).join('; ');
    return text ? [{ id: nurse.id, text }] : [];
  });
  const said = [
    ...hired.map(({ id, from }) => {
      const joiner = state.earlier.joiners.find((each) => each.staff === id);
      const first = from ?? joiner?.from;
      const part = joiner?.isScaled ? ", and owes only her part of this period's least hours" : '';
      return `${id} joins the ward${first === undefined ? '' : ` from day ${first}`}${part}`;
    }),
    ...left.map(
      ({ id }) =>
        `${id} leaves the ward${problem.staff.some((nurse) => nurse.id === id) ? '; the shifts that she has worked stay on record' : ''}`,
    ),
    ...[...group(changed, ({ text }) => text)].map(([text, nurses]) => {
      const isAll = nurses.length > 2 && nurses.length === after.staff.length - hired.length;
      return `For ${isAll ? 'all staff' : listed(nurses.map(({ id }) => id))}: ${text}`;
    }),
  ];
  return { said, concerned: [...hired, ...changed].map(({ id }) => id) };
}

function timesOf({ start, minutes }: Shift): string {
  const clock = (minute: number) => new Date((minute % MINUTES_PER_DAY) * 60_000).toISOString().slice(11, 16);
  return start === undefined ? hours(minutes) : `${clock(start)} to ${clock(start + minutes)}`;
}

function shiftChanges(before: RosterProblem, after: RosterProblem, { state, today }: RosterView): string[] {
  const from = (id: string) =>
    `from day ${Math.max(today, ...state.earlier.shifts.flatMap((each) => (each.id === id ? each.until : [])))}`;
  return [
    ...after.shifts.flatMap((shift) => {
      const was = before.shifts.find(({ id }) => id === shift.id);
      if (!was) return `Shift ${shift.id} is added: ${timesOf(shift)}`;
      return hasSameTimes(was, shift)
        ? []
        : `Shift ${shift.id} is ${timesOf(shift)} ${from(shift.id)}, not ${timesOf(was)}`;
    }),
    ...before.shifts.flatMap(({ id }) =>
      after.shifts.some((shift) => shift.id === id) ? [] : `Shift ${id} is no longer worked ${from(id)}`,
    ),
  ];
}

interface DatedChange {
  readonly day: number;
  readonly staff?: string;
  /** A sentence that lacks only its days. */
  readonly text: string;
}

function changesIn<Row extends { readonly day: number; readonly staff?: string }>(
  before: readonly Row[],
  after: readonly Row[],
  keyOf: (row: Row) => string,
  textOf: (row: Row, was: Row | undefined, is: Row | undefined) => string,
): (Row & DatedChange)[] {
  const [olds, news] = [before, after].map((rows) => new Map(rows.map((row) => [keyOf(row), row])));
  return [...new Map([...(olds ?? []), ...(news ?? [])])].flatMap(([key, row]) => {
    const [was, is] = [olds?.get(key), news?.get(key)];
    return isDeepStrictEqual(was, is) ? [] : [{ ...row, text: textOf(row, was, is) }];
  });
}

function coverText(row: Cover, was?: Cover, is?: Cover): string {
  const [old, now] = [was?.required ?? 0, is?.required ?? 0];
  return `Shift ${dutyName(row)} ${old === now ? 'has another minimum or other weights' : `needs ${counted(now, 'nurse')}, not ${old},`}`;
}

function requestText({ staff, shift, wanted, weight }: Request, _?: Request, is?: Request): string {
  const duty = shift === undefined ? 'work' : `work shift ${shift}`;
  const wish =
    weight === 'hard'
      ? `${wanted ? 'must' : 'must not'} ${duty}`
      : `asks ${wanted ? 'to' : 'not to'} ${duty}`;
  return is ? `${staff} ${wish}` : `It no longer holds that ${staff} ${wish}`;
}

const pinText = ({ staff, shift }: Pin, _?: Pin, is?: Pin): string =>
  is
    ? `${staff} is pinned to ${shift === null ? 'a day off' : `shift ${shift}`}`
    : `${staff} is no longer pinned`;

function datedChanges(before: RosterProblem, after: RosterProblem, view: RosterView) {
  const requestKey = ({ staff, day, shift, wanted }: Request) => JSON.stringify([staff, day, shift, wanted]);
  const isKept = ({ day, staff }: DatedChange) =>
    day < Math.min(before.days, after.days) &&
    (staff === undefined || after.staff.some(({ id }) => id === staff));
  const cover = changesIn(before.cover, after.cover, postKey, coverText).filter(isKept);
  const wishes = [
    ...changesIn(before.requests, after.requests, requestKey, requestText),
    ...changesIn(before.pins, after.pins, cellKey, pinText),
  ].filter(isKept);
  const coming: DatedChange[] = [
    ...cover.filter((row) => !view.hasStarted(row)),
    ...wishes.filter(({ day }) => day >= view.today),
  ];
  const said = [...group(coming, ({ text }) => text)].map(
    ([text, rows]) => `${text} on ${daysListed(daysIn(rows))}`,
  );
  if (coming.length < cover.length + wishes.length)
    said.push('Shifts that have begun keep the demand, requests and pins that they had');
  return { said, coming };
}

function lengthChanges(
  before: RosterProblem,
  after: RosterProblem,
  { problem, today }: RosterView,
): string[] {
  const periods = periodsOf(problem);
  const names = (some: typeof periods) => listed(some.map(({ from, until }) => spanName(from, until - 1)));
  if (after.days < before.days) return [`The roster now ends on day ${after.days - 1}`];
  if (after.days === before.days)
    return isDeepStrictEqual(before.periodStarts, after.periodStarts)
      ? []
      : [`The contracts' totals now hold for ${names(periods)}`];
  const touched = periods.filter(({ until }) => until > before.days);
  const isNew = touched[0]?.from === before.days;
  const totals = isNew
    ? `They are ${touched.length === 1 ? 'a new period' : 'new periods'}: the contracts' totals hold afresh for ${names(touched)}`
    : `The contracts' totals span ${periods.length === 1 ? 'the whole roster, ' : ''}${names(touched)}`;
  const grows = `The roster grows by ${spanName(before.days, after.days - 1)}`;
  const over = Math.min(today, after.days) - 1;
  const planned =
    over < before.days
      ? `${grows}, which will now be planned`
      : `${grows}. It is too late to plan ${spanName(before.days, over)}: what nobody is on record for counts as uncovered`;
  const starts = periods.slice(1).map(({ from }) => from);
  const isAssumed = starts.length > 0 && !after.periodStarts?.length;
  const [length = 0] = starts;
  const key =
    starts.every((day, place) => day === (place + 1) * length) && after.days <= (starts.length + 1) * length
      ? `periodDays: ${length}`
      : `periodStarts: [${starts.join(', ')}]`;
  return [
    planned,
    totals,
    ...(isAssumed ? [`Put "${key}" in the file, so that check counts them likewise`] : []),
  ];
}

const describeOverruled = (fact: Fact): string[] => {
  if (fact.type === 'demand') return [`The file replaces the demand that was reported for ${postName(fact)}`];
  return fact.type === 'pin' ? [`The file replaces the pin of ${fact.staff} on day ${fact.day}`] : [];
};

/** An edit in a ward manager's words, with the published days and the nurses that it bears on. */
export function describeRevision(
  old: RosterView,
  view: RosterView,
  revision: Revision<WardData>,
  overruled: readonly Fact[],
) {
  const [before, after] = [revision.before.problem, revision.after.problem];
  const staff = staffChanges(before, after, view);
  const shifts = shiftChanges(before, after, view);
  const dated = datedChanges(before, after, view);
  const isReweighted = before.unlistedWeight !== after.unlistedWeight;
  // Totals that were raised for new days are no reason to change the published ones.
  const isForNewDays =
    after.days > before.days &&
    after.staff.every(({ id }) => old.problem.staff.some((nurse) => nurse.id === id));
  const isBroad = shifts.length > 0 || isReweighted || (staff.concerned.length > 0 && !isForNewDays);
  return {
    said: [
      ...lengthChanges(before, after, view),
      ...staff.said,
      ...shifts,
      ...dated.said,
      ...(isReweighted ? [`A nurse on a shift that needs nobody now weighs ${after.unlistedWeight}`] : []),
      ...overruled.flatMap(describeOverruled),
    ],
    days: isBroad ? range(view.today, Math.min(before.days, after.days)) : daysIn(dated.coming),
    concerned: [...new Set([...staff.concerned, ...dated.coming.flatMap((each) => each.staff ?? [])])],
  };
}
