import { type Finding, narrowClash } from '@parley/anytime';
import { sum } from 'd3-array';
import type { Cover, RosterProblem } from '../../model/index.ts';
import {
  contractIn,
  counted,
  daysName,
  hours,
  periodsOf,
  postName,
  trueMinutesOf,
} from '../../model/index.ts';
import { nurseDataOf } from '../compiled/model.ts';
import { windowOf, within } from '../periods/window.ts';
import { solve } from '../solve.ts';
import { type HardRule, listHardRules, withOnly } from './hard-rules.ts';

/** A nurse's own, or without `staff` one of cover. */
interface WardRule extends HardRule {
  readonly staff?: string;
  /** Of the nurses on the cover row that is its source. */
  readonly least?: number;
  readonly most?: number;
}

const WORK_PER_TRIAL = 1500;
const UNLISTED: WardRule = {
  rule: 'unlistedPost',
  text: 'nobody on a shift that has no cover listed',
  source: {},
};

function rulesOfRow(source: Cover): WardRule[] {
  const { day, required, minimum, underWeight, overWeight } = source;
  const limit = (rule: string, words: string, count: number) => ({
    rule,
    day,
    text: `${words} ${counted(count, 'nurse')} on ${postName(source)}`,
    source,
  });
  const least = underWeight === 'hard' ? required : minimum?.weight === 'hard' ? minimum.value : 0;
  return [
    ...(least > 0
      ? [{ ...limit(underWeight === 'hard' ? 'underCover' : 'minCover', 'at least', least), least }]
      : []),
    ...(overWeight === 'hard' ? [{ ...limit('overCover', 'at most', required), most: required }] : []),
  ];
}

/** Only these rules are left, and each nurse too few or too many costs 1. So any bound above zero is a proof. */
function trialOf(problem: RosterProblem, rules: readonly WardRule[]): RosterProblem {
  const levels = (side: 'least' | 'most') =>
    new Map(rules.flatMap((rule) => (rule[side] === undefined ? [] : [[rule.source, rule[side]]])));
  const [leasts, mosts] = [levels('least'), levels('most')];
  const cover = problem.cover.map((row): Cover => {
    const { minimum: _, ...post } = row;
    const [least = 0, most] = [leasts.get(row), mosts.get(row)];
    const level = { ...post, required: most ?? least, overWeight: most === undefined ? 0 : 1 };
    if (least === level.required) return { ...level, underWeight: 1 };
    return { ...level, underWeight: 0, minimum: { value: least, weight: 1 } };
  });
  const nurseData = nurseDataOf(problem).map((data) => {
    const own = rules.filter(({ staff }) => staff === data.nurse.id);
    const bare = withOnly(data, own);
    return { ...bare, nurse: { ...bare.nurse, skills: data.nurse.skills.map(({ id }) => ({ id })) } };
  });
  return {
    ...problem,
    cover,
    unlistedWeight: rules.includes(UNLISTED) ? 1 : 0,
    staff: nurseData.map(({ nurse }) => nurse),
    requests: nurseData.flatMap(({ requests }) => requests),
    pins: nurseData.flatMap(({ pins }) => pins),
  };
}

/** A period that is impossible by itself proves that the whole is. */
async function judge(trial: RosterProblem, deadlineMs: number | undefined): Promise<Finding> {
  const periods = periodsOf(trial);
  for (const [place, period] of periods.length > 1 ? periods.entries() : []) {
    const finding = await judgeWhole(windowOf(trial, place, period).problem, deadlineMs);
    if (finding === 'impossible') return finding;
  }
  return judgeWhole(trial, deadlineMs);
}

async function judgeWhole(trial: RosterProblem, deadlineMs: number | undefined): Promise<Finding> {
  let isProven = false;
  const { feasible, cost, lowerBound } = await solve(trial, {
    seed: 0,
    work: WORK_PER_TRIAL,
    deadlineMs,
    onProgress: (progress) => {
      isProven = (progress.lowerBound ?? 0) > 0;
    },
    shouldStop: () => isProven,
  });
  if (feasible && cost === 0) return 'kept';
  return (lowerBound ?? 0) > 0 ? 'impossible' : 'unknown';
}

/** The commonest cause, which a long list of rules would hide. */
function shortageOf(problem: RosterProblem): string | undefined {
  const shifts = new Map(problem.shifts.map((shift) => [shift.id, shift]));
  const minutesOf = (row: Cover) => trueMinutesOf(problem, row.day, shifts.get(row.shift)!);
  const periods = periodsOf(problem);
  for (const [place, period] of periods.entries()) {
    const needed = sum(
      within(period, problem.cover),
      (row) => (rulesOfRow(row)[0]?.least ?? 0) * minutesOf(row),
    );
    const limits = problem.staff.map(({ contract }) => contractIn(contract, place).maxMinutes);
    const allowed = sum(limits, (limit) => (limit?.weight === 'hard' ? limit.value : Infinity));
    const when = periods.length > 1 ? `in the period of ${daysName(period)}` : 'in all';
    if (needed > allowed)
      return `Hard cover needs ${hours(needed)} ${when}. The staff may work at most ${hours(allowed)}.`;
  }
  return undefined;
}

/**
 * Hard cover and nurses' own hard rules that no roster was found to keep together. Staff, skills, absences and
 * history are facts. For a ward in which `findClashes` finds none. Null if a legal roster exists.
 */
export async function findCoverClash(problem: RosterProblem, deadlineMs?: number) {
  const ofCover = [
    ...(problem.unlistedWeight === 'hard' ? [UNLISTED] : []),
    ...problem.cover.flatMap(rulesOfRow),
  ];
  const own = nurseDataOf(problem).flatMap((data) =>
    listHardRules(data).map((rule) => ({ ...rule, staff: data.nurse.id })),
  );
  const test = (rules: readonly WardRule[]) => judge(trialOf(problem, rules), deadlineMs);
  const groupOf = ({ staff, rule, day }: WardRule) => (staff === undefined ? day : rule);
  const clash = await narrowClash<WardRule>([...ofCover, ...own], test, { deadlineMs, groupOf });
  if (!clash) return null;
  const rules = clash.rules.map(({ rule, staff, day, text }) => ({ rule, staff, day, text }));
  return { ...clash, rules, reason: shortageOf(problem) };
}
