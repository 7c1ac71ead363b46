import { postKey } from '../../agent/lines.ts';
import { isEmployed, type Nurse } from '../../model/index.ts';
import { missingIn } from '../gaps.ts';
import type { CoverSearch, Suggestion } from './cover-search.ts';
import { hasBegun } from './shift-times.ts';

/** What it would take for one nurse to work the post. */
export interface Candidate {
  readonly staff: string;
  /** Proven: what rules her out, however her other shifts are arranged. */
  barredBy?: readonly string[];
  readonly direct?: Suggestion;
  /** Each is left out unless it was found, and does better than the simpler ways. */
  ownLine?: Suggestion;
  withColleagues?: Suggestion;
  /** The time ran out before her searches did. */
  cutShort?: boolean;
}

/** Whether it closes the gap without breaking a rule or leaving another. */
export const closesGap = (way: Suggestion | undefined): boolean =>
  way?.breaks.length === 0 && way.opens.length === 0;

const byMerit = (one: Suggestion, other: Suggestion): number =>
  missingIn(one.opens) - missingIn(other.opens) ||
  one.cost - other.cost ||
  one.changes.length - other.changes.length;

export const bestWayOf = ({ direct, ownLine, withColleagues }: Candidate): Suggestion | undefined =>
  [direct, ownLine, withColleagues]
    .filter((way): way is Suggestion => way?.breaks.length === 0)
    .sort(byMerit)[0];

function factAgainst({ planned, problem, plan, post }: CoverSearch, nurse: Nurse): string | undefined {
  const { id, skills } = nurse;
  const isHers = ({ staff, day }: { staff: string; day: number }) => staff === id && day === post.day;
  if (!isEmployed(nurse, post.day)) return 'not on the staff that day';
  if (problem.absences.some(isHers)) return 'absent that day';
  if (post.skill !== undefined && !skills.some((skill) => skill.id === post.skill))
    return `without the skill ${post.skill}`;
  const hers = plan.assignments.find(isHers);
  if (hers?.lentTo !== undefined) return `lent to ${hers.lentTo} that day`;
  if (hers && hasBegun(planned, hers)) return 'on a shift that has begun';
  return planned.frozen?.some(isHers) ? 'pinned or frozen that day' : undefined;
}

/** All who are not on the post yet, each with her direct way. */
export function directCandidates(search: CoverSearch, staff: readonly Nurse[]): Candidate[] {
  const { plan, post } = search;
  const there = new Set(
    plan.assignments.flatMap((each) =>
      each.day === post.day && !each.lentTo && postKey(each) === postKey(post) ? each.staff : [],
    ),
  );
  return staff
    .filter(({ id }) => !there.has(id))
    .map((nurse) => {
      const fact = factAgainst(search, nurse);
      return fact
        ? { staff: nurse.id, barredBy: [fact] }
        : { staff: nurse.id, direct: search.direct(nurse.id) };
    });
}

/** The best first, and the barred last. */
export const ranked = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.toSorted((one, other) => {
    const [first, second] = [bestWayOf(one), bestWayOf(other)];
    if (first && second) return byMerit(first, second);
    return (
      Number(!first) - Number(!second) || Number(Boolean(one.barredBy)) - Number(Boolean(other.barredBy))
    );
  });

/** Everyone's own line is searched before anyone's colleagues, which takes far longer. */
export async function findCandidates(
  search: CoverSearch,
  staff: readonly Nurse[],
  deadlineMs: number,
): Promise<Candidate[]> {
  const candidates = directCandidates(search, staff);
  for (const way of ['ownLine', 'withColleagues'] as const) {
    for (const candidate of ranked(candidates)) {
      const best = bestWayOf(candidate);
      if (candidate.barredBy || (closesGap(best) && (best?.costChange ?? 0) < 0)) continue;
      if (way === 'ownLine' && !best && Date.now() < deadlineMs)
        candidate.barredBy = search.barsTo(candidate.staff);
      if (candidate.barredBy) continue;
      const found =
        Date.now() < deadlineMs &&
        (await search.rearranged(candidate.staff, way === 'withColleagues', deadlineMs));
      if (found && (!best || byMerit(found, best) < 0)) {
        candidate[found.changes.every((change) => change.staff === candidate.staff) ? 'ownLine' : way] =
          found;
      }
      if (Date.now() >= deadlineMs) candidate.cutShort = true;
    }
  }
  return ranked(candidates);
}
