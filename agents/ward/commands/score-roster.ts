import { type Place, sumOf } from '@parley/kind';
import type { Planned, Scorer } from '@parley/kind/file-commands';
import { list, table } from '@parley/kind/text';
import type { WardPlan } from '../files/plans/ward-plan.ts';
import type { WardFile } from '../files/yaml/parse-ward.ts';
import {
  type Breach,
  counted,
  type Evaluation,
  evaluate,
  type Gap,
  type RosterProblem,
} from '../model/index.ts';
import { describeGaps } from './describe-roster.ts';
import { describeRosterChanges, rosterChanges } from './roster-changes.ts';

export type PlannedWard = Planned<WardFile, WardPlan> & {
  /** Of a running ward: the cells that are frozen, or pinned by an event. */
  readonly frozen?: readonly { readonly staff: string; readonly day: number }[];
  /** Likewise: the gaps of the weeks that its problem no longer holds. */
  readonly archivedGaps?: readonly Gap[];
};

const isOfCover = ({ staff, day }: Breach): boolean => staff === undefined && day !== undefined;

/** Nurses' rules count every shift of their own, wherever it is worked. Cover counts those who are here. */
export function evaluateRoster(problem: RosterProblem, plan: WardPlan): Evaluation {
  const { assignments, borrowed = [] } = plan;
  const own = evaluate(problem, plan);
  const atHome = assignments.filter(({ lentTo }) => lentTo === undefined);
  const [anyNurse] = problem.staff;
  if (!anyNurse || (atHome.length === assignments.length && borrowed.length === 0)) return own;
  const visits = borrowed.map((visit) => ({ ...visit, staff: `${visit.from}\0${visit.staff}` }));
  const guests = [...new Set(visits.map(({ staff }) => staff))].map((id) => ({
    ...anyNurse,
    id,
    from: undefined,
    until: undefined,
  }));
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

function loansIn({ assignments, borrowed = [] }: WardPlan): string {
  const lent = assignments.filter(({ lentTo }) => lentTo !== undefined).length;
  return list('Loans', [
    ...(lent > 0 ? [`${counted(lent, 'shift')} lent: counted for the nurses' rules, and not for cover`] : []),
    ...(borrowed.length > 0 ? [`${counted(borrowed.length, 'shift')} borrowed: counted for cover`] : []),
  ]);
}

export const placeOf = ({ staff, day }: Breach): Place => [staff, day];

export const wardScorer: Scorer<WardFile, WardPlan> = {
  words: { plan: 'roster', owner: 'Nurse', key: 'staff', list: 'byStaff' },
  placeOf,
  score({ problem, plan }) {
    const { gaps, penalties, ...verdict } = evaluateRoster(problem, plan);
    const charges = penalties.map(({ rule, staff, cost }) => ({ rule, owner: staff, cost }));
    return { ...verdict, charges, owners: problem.staff.map(({ id }) => id), details: { gaps, penalties } };
  },
  describe({ problem, plan }, times) {
    const { gaps, penalties } = evaluateRoster(problem, plan);
    const personal = penalties
      .filter(({ staff }) => staff !== undefined)
      .sort((one, other) => other.cost - one.cost)
      .map(({ cost, message }) => [cost, times.dated(message)]);
    return [
      describeGaps(problem, gaps, times),
      table('What nurses put up with', ['Cost', ''], personal),
      loansIn(plan),
    ];
  },
  diff(before, { problem, plan }, times) {
    const changes = rosterChanges(before, plan);
    return { changes, sentences: describeRosterChanges(problem, changes, times) };
  },
};
