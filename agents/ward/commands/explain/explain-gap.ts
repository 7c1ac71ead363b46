import { type Answer, costWords, Times } from '@parley/kind';
import { counted, list, printable, signed, someOf, table } from '@parley/kind/text';
import type { Evaluation, Gap, Nurse, RosterProblem } from '../../model/index.ts';
import { dutyName } from '../../model/index.ts';
import { missingIn } from '../gaps.ts';
import { describeRosterChanges } from '../roster-changes.ts';
import type { PlannedWard } from '../score-roster.ts';
import { CoverSearch, type Suggestion } from './cover-search.ts';
import { bestWayOf, type Candidate, closesGap, findCandidates } from './find-candidates.ts';
import { listObstacles, obstacleFor, obstaclesIn } from './obstacles.ts';
import { isOver } from './shift-times.ts';

const MOST_IN_FULL = 3;

function outcomeOf({ costChange, opens }: Suggestion, { firstWeekday }: RosterProblem, times: Times): string {
  const posts = opens.map((post) => `shift ${dutyName(post)} on ${times.day(firstWeekday, post.day)}`);
  return `${opens.length > 0 ? `Then ${someOf(posts)} ${opens.length > 1 ? 'are' : 'is'} short. ` : ''}The roster ${costWords(costChange)}.`;
}

function describeCandidate(candidate: Candidate, problem: RosterProblem, times: Times): string {
  const { staff, direct, ownLine, withColleagues, cutShort } = candidate;
  const steps = (title: string, way: Suggestion | undefined) =>
    way
      ? [
          `${title}: ${outcomeOf(way, problem, times)}`,
          ...describeRosterChanges(problem, way.changes, times).map((step) => `  ${step}`),
        ]
      : [];
  const asItIs = direct?.breaks.length
    ? ['Directly: not allowed.', ...direct.breaks.map(({ message }) => `  ${times.dated(message)}`)]
    : direct
      ? [`Directly: ${outcomeOf(direct, problem, times)}`]
      : [];
  const failure = cutShort
    ? 'The time ran out before the search was done.'
    : 'The search found no way that leaves no other gap.';
  return list(printable(staff), [
    ...asItIs,
    ...steps('With other days changed', ownLine),
    ...steps("With colleagues' help", withColleagues),
    ...(closesGap(bestWayOf(candidate)) ? [] : [failure]),
  ]);
}

function rowFor(candidate: Candidate): (string | number)[] {
  const { staff, direct, cutShort } = candidate;
  const best = bestWayOf(candidate);
  const standing = closesGap(direct) ? 'free' : obstacleFor(candidate);
  if (!best) return [staff, standing, cutShort ? 'not searched' : 'none found', '', ''];
  return [staff, standing, signed(best.costChange), best.changes.length, missingIn(best.opens)];
}

function verdictOf(candidates: readonly Candidate[], gap: Gap, isEveryone: boolean): string {
  const [first] = candidates;
  const best = first && bestWayOf(first);
  const free = candidates.filter(({ barredBy }) => !barredBy).length;
  if (free === 0 && isEveryone)
    return `Nobody${candidates.length > 0 ? '' : ' else'} on the staff can take it. This is proven.`;
  if (free === 0) return `${first?.staff} cannot take it. This is proven.`;
  const few =
    isEveryone && free < gap.missing
      ? ` It cannot be filled: hard rules bar all but ${counted(free, 'nurse')}.`
      : '';
  if (!best) return `No legal way to fill it was found. That is no proof that there is none.${few}`;
  if (!closesGap(best))
    return `Every legal way found leaves another shift short. That is no proof that all do.${few}`;
  const others = best.changes.length > 1 ? `, with ${counted(best.changes.length - 1, 'other change')}` : '';
  return `${first.staff} can take it${others}. The roster then ${costWords(best.costChange)}.${few}`;
}

function pastGap(gap: Gap, { firstWeekday }: RosterProblem, times: Times): Answer {
  const short = `${times.day(firstWeekday, gap.day)} was ${counted(gap.missing, 'nurse')} short`;
  return {
    facts: { ...gap, over: true, obstacles: [], candidates: [] },
    sections: [printable(`Shift ${dutyName(gap)} on ${short}. It is over, so nobody can take it now.`)],
  };
}

/** Why a post is short, and what each of `staff` would need to take it. */
export async function explainGap(
  planned: PlannedWard,
  before: Evaluation,
  gap: Gap,
  staff: readonly Nurse[],
  deadlineMs: number,
): Promise<Answer> {
  const { problem, dates } = planned;
  const times = new Times(dates);
  const { missing, ...post } = gap;
  if (isOver(planned, post)) return pastGap(gap, problem, times);
  const candidates = await findCandidates(new CoverSearch(planned, before, post), staff, deadlineMs);
  const heading = `Shift ${dutyName(post)} on ${times.day(problem.firstWeekday, post.day)} is ${counted(missing, 'nurse')} short.`;
  const verdict =
    candidates.length === 0 && staff !== problem.staff
      ? `${staff[0]?.id} is on it already.`
      : verdictOf(candidates, gap, staff === problem.staff);
  const barred = candidates.flatMap(({ staff: id, barredBy }) =>
    barredBy ? `${id}: ${times.dated(barredBy.join('; '))}` : [],
  );
  const obstacles = obstaclesIn(candidates);
  const why =
    staff === problem.staff && obstacles.length > 0
      ? [`As the roster stands: ${listObstacles(obstacles)}.`]
      : [];
  const waiting = candidates.filter(({ cutShort }) => cutShort).length;
  const hurry =
    waiting > 0
      ? [`The time ran out on ${counted(waiting, 'nurse')}. A longer --time-limit may find more.`]
      : [];
  const open = candidates.filter(({ barredBy }) => !barredBy);
  return {
    facts: { ...gap, obstacles, candidates },
    sections: [
      [heading, verdict, ...hurry, ...why].map(printable).join('\n'),
      ...open.slice(0, MOST_IN_FULL).map((each) => describeCandidate(each, problem, times)),
      table(
        'The others, each with the best legal way found (--staff shows it)',
        ['Nurse', 'As the roster stands', 'Cost', 'Changes', 'New gaps'],
        open.slice(MOST_IN_FULL).map(rowFor),
      ),
      list('Barred, however their other days are arranged', barred),
    ],
  };
}
