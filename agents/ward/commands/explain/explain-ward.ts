import { InputError } from '@parley/documents';
import { type Answer, costWords, listBreaches, named, sumOf, Times, timeFlag } from '@parley/kind';
import type { Explainer } from '@parley/kind/file-commands';
import { amount, counted, printable, table } from '@parley/kind/text';
import { Option } from 'commander';
import type { WardPlan } from '../../files/plans/ward-plan.ts';
import type { WardFile } from '../../files/yaml/parse-ward.ts';
import type { Evaluation, Gap } from '../../model/index.ts';
import { dutyName } from '../../model/index.ts';
import { missingIn } from '../gaps.ts';
import { evaluateRoster, type PlannedWard } from '../score-roster.ts';
import { describeRules, findWardClashes } from './clashes.ts';
import { CoverSearch } from './cover-search.ts';
import { explainGap } from './explain-gap.ts';
import { closesGap, directCandidates, ranked } from './find-candidates.ts';
import { listObstacles, obstaclesIn } from './obstacles.ts';
import { isOver } from './shift-times.ts';

const MOST_GAPS_SURVEYED = 60;

function surveyGap(planned: PlannedWard, before: Evaluation, gap: Gap) {
  const { missing: _, ...post } = gap;
  const candidates = ranked(directCandidates(new CoverSearch(planned, before, post), planned.problem.staff));
  const takers = candidates.filter(({ direct }) => closesGap(direct));
  return { ...gap, takers, obstacles: obstaclesIn(candidates) };
}

function overview(planned: PlannedWard, before: Evaluation, deadlineMs: number): Answer {
  const { problem, dates } = planned;
  const times = new Times(dates);
  const ahead = before.gaps.filter((gap) => !isOver(planned, gap));
  const surveyed = ahead.map((gap, place) =>
    place < MOST_GAPS_SURVEYED && Date.now() < deadlineMs ? surveyGap(planned, before, gap) : gap,
  );
  const past = [...(planned.archivedGaps ?? []), ...before.gaps.filter((gap) => isOver(planned, gap))];
  const gaps = [...past.map((gap) => ({ ...gap, over: true })), ...surveyed];
  const bygone = past.length > 0 ? `${counted(missingIn(past), 'shift')} went uncovered in the past.` : '';
  const reasonFor = (gap: Gap | ReturnType<typeof surveyGap>) => {
    if (!('takers' in gap)) return 'not looked at';
    const [taker] = gap.takers;
    if (taker?.direct)
      return `${taker.staff} is free to take it; the roster then ${costWords(taker.direct.costChange)}`;
    return listObstacles(gap.obstacles) || 'all nurses are on it';
  };
  const rows = surveyed.map((gap) => [
    times.day(problem.firstWeekday, gap.day),
    dutyName(gap),
    gap.missing,
    reasonFor(gap),
  ]);
  const [first] = surveyed;
  if (!first) return { facts: { gaps }, sections: [`Every shift${bygone && ' ahead'} is covered.`, bygone] };
  const flags = `--day ${dates?.dateOf(first.day) ?? first.day} --shift ${first.shift}`;
  return {
    facts: { gaps },
    sections: [
      table(
        `${counted(missingIn(surveyed), 'shift')} uncovered`,
        ['Day', 'Shift', 'Missing', 'Why, as the roster stands'],
        rows,
      ),
      bygone,
      printable(`To see who could take one if other shifts moved, add for example: ${flags}`),
    ],
  };
}

function explainNurse(planned: PlannedWard, before: Evaluation, staff: string): Answer {
  const { problem, plan, dates } = planned;
  const times = new Times(dates);
  const [penalties = [], violations = []] = [before.penalties, before.violations].map((all) =>
    all.filter((each) => each.staff === staff && !planned.live?.isExcused?.(each)),
  );
  const cost = sumOf(penalties, (penalty) => penalty.cost);
  const firstDay = problem.past?.days ?? 0;
  const shifts = plan.assignments.filter((each) => each.staff === staff && each.day >= firstDay).length;
  const since = firstDay > 0 ? ` from ${times.day(problem.firstWeekday, firstDay)} on` : '';
  const her = problem.staff.filter(({ id }) => id === staff);
  const takes = before.gaps.flatMap(({ missing: _, ...post }) => {
    const isFree = !plan.assignments.some((each) => each.day === post.day && each.staff === staff);
    const [candidate] =
      isFree && !isOver(planned, post) ? directCandidates(new CoverSearch(planned, before, post), her) : [];
    return candidate?.direct && closesGap(candidate.direct) ? { ...post, ...candidate.direct } : [];
  });
  return {
    facts: { nurse: { staff, shifts, cost, penalties, violations, couldTake: takes } },
    sections: [
      printable(`${staff} works ${counted(shifts, 'shift')}${since}, which add ${amount(cost)} to the cost.`),
      listBreaches('Broken hard rules', violations, times),
      table(
        'Wishes and soft rules not kept',
        ['Cost', ''],
        penalties.map((each) => [each.cost, times.dated(each.message)]),
      ),
      table(
        'Free to take',
        ['Day', 'Shift', 'The roster then'],
        takes.map((take) => [
          times.day(problem.firstWeekday, take.day),
          dutyName(take),
          costWords(take.costChange),
        ]),
      ),
    ],
  };
}

function askWard(
  { problem, dates }: WardFile,
  question: Partial<Record<'day' | 'shift' | 'skill' | 'staff', string>>,
) {
  const { shift, skill } = question;
  const day =
    question.day === undefined ? undefined : timeFlag('day', question.day, 'day', problem.days, dates);
  const nurse =
    question.staff === undefined ? undefined : named('staff', 'nurse', question.staff, problem.staff);
  if (shift !== undefined) named('shift', 'shift', shift, problem.shifts);
  const skills = [...new Set(problem.cover.flatMap((row) => row.skill ?? []))].map((id) => ({ id }));
  if (skill !== undefined) named('skill', 'skill', skill, skills);
  if (day === undefined && (shift ?? skill) !== undefined)
    throw new InputError('--shift and --skill need --day');

  return async (planned: PlannedWard, deadlineMs: number): Promise<Answer> => {
    const before = evaluateRoster(problem, planned.plan);
    if (day === undefined)
      return nurse ? explainNurse(planned, before, nurse.id) : overview(planned, before, deadlineMs);
    const gaps = [...(planned.archivedGaps ?? []), ...before.gaps].filter(
      (gap) => gap.day === day && (shift ?? gap.shift) === gap.shift && (skill ?? gap.skill) === gap.skill,
    );
    const answers: Answer[] = [];
    for (const gap of gaps) {
      const shareMs = Date.now() + (deadlineMs - Date.now()) / (gaps.length - answers.length);
      answers.push(await explainGap(planned, before, gap, nurse ? [nurse] : problem.staff, shareMs));
    }
    const when = new Times(dates).day(problem.firstWeekday, day);
    const covered = printable(
      `Nobody is missing ${shift === undefined ? '' : `from shift ${dutyName({ shift, skill })} `}on ${when}.`,
    );
    return {
      facts: { gaps: answers.map(({ facts }) => facts) },
      sections: gaps.length === 0 ? [covered] : answers.flatMap(({ sections }) => sections),
    };
  };
}

export const wardExplainer: Explainer<WardFile, WardPlan> = {
  topic: 'a shift is uncovered',
  options: [
    new Option('--day <day>', 'who could take the uncovered shifts of this day, a number or a date'),
    new Option('--shift <id>', 'only this shift of that day'),
    new Option('--skill <id>', 'only in this skill'),
    new Option('--staff <id>', "only this nurse; without --day, what the nurse's line costs"),
  ],
  ask: askWard,
  // A gap can be looked into in any roster.
  tolerates: () => true,
  findClashes: findWardClashes,
  given: 'Staff, skills, absences and past shifts are taken as they are.',
  describeRules,
};
