import { type Score, sumOf } from '../../../packages/cli/src/check/score.ts';
import type { WardPlan } from '../../../packages/cli/src/files/plans/plan.ts';
import { type Breach, type Evaluation, evaluate, type RosterProblem } from '../model/index.ts';

const isOfCover = ({ staff, day }: Breach): boolean => staff === undefined && day !== undefined;

/** Nurses' rules count every shift of their own, wherever it is worked. Cover counts those who are here. */
export function evaluateRoster(problem: RosterProblem, plan: WardPlan): Evaluation {
  const { assignments, borrowed = [] } = plan;
  const own = evaluate(problem, plan);
  const atHome = assignments.filter(({ lentTo }) => lentTo === undefined);
  const [anyNurse] = problem.staff;
  if (!anyNurse || (atHome.length === assignments.length && borrowed.length === 0)) return own;
  const visits = borrowed.map((visit) => ({ ...visit, staff: `${visit.from}\0${visit.staff}` }));
  const guests = [...new Set(visits.map(({ staff }) => staff))].map((id) => ({ ...anyNurse, id }));
  const here = evaluate(
    { ...problem, staff: [...problem.staff, ...guests] },
    { assignments: [...atHome, ...visits] },
  );
  const joined = (list: 'violations' | 'penalties') => [
    ...own[list].filter((breach) => !isOfCover(breach)),
    ...here[list].filter(isOfCover),
  ];
  const [violations, penalties] = [joined('violations'), joined('penalties')];
  const cost = sumOf(penalties, (penalty) => penalty.cost);
  return { feasible: violations.length === 0, cost, violations, penalties, gaps: here.gaps };
}

export function scoreRoster(problem: RosterProblem, plan: WardPlan): Score {
  const { gaps, penalties, ...verdict } = evaluateRoster(problem, plan);
  return {
    ...verdict,
    charges: penalties.map(({ rule, staff, cost }) => ({ rule, owner: staff, cost })),
    owners: problem.staff.map(({ id }) => id),
    details: { gaps, penalties },
  };
}
