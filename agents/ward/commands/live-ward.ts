import type { LiveView, StoredDepartment } from '@parley/kind';
import type { WardReport } from '../agent/report.ts';
import { RosterView } from '../agent/roster-view.ts';
import type { WardState } from '../agent/state.ts';
import type { Ward } from '../agent/ward.ts';
import type { WardPlan } from '../files/plans/ward-plan.ts';
import type { Breach, Pin } from '../model/index.ts';
import type { PlannedWard } from './score-roster.ts';

type Visits = NonNullable<WardPlan['borrowed']>;

const ownShiftsOf = (id: string, { assignments }: WardReport['plan']): WardPlan['assignments'] =>
  assignments.map(({ ward, ...each }) => (ward === id ? each : { ...each, lentTo: ward }));

/** Only the lenders' initial plans tell what was borrowed then. Of one that is out of reach, the present loans stand in. */
function firstBorrowed(id: string, borrowed: Visits, others: StoredDepartment['others']): Visits {
  const lenders = Object.entries(others).filter(([from, { kind }]) => kind === 'ward' && from !== id);
  return [
    ...lenders.flatMap(([from, report]) =>
      (report as WardReport).initialPlan.assignments.flatMap(({ ward, ...each }) =>
        ward === id ? { ...each, from } : [],
      ),
    ),
    ...borrowed.filter(({ from }) => !Object.hasOwn(others, from)),
  ];
}

/** An event pins a cell to whatever it holds. */
function eventPinsOf({ problem }: RosterView, { pins, plan }: WardReport): Pin[] {
  const cellOf = ({ staff, day }: Pick<Pin, 'staff' | 'day'>) => `${day}:${staff}`;
  const stated = new Set(problem.pins.map(cellOf));
  const shifts = new Map(plan.assignments.map((each) => [cellOf(each), each.shift]));
  return pins
    .filter((pin) => !stated.has(cellOf(pin)))
    .map((pin) => ({ staff: pin.staff, day: pin.day, shift: shifts.get(cellOf(pin)) ?? null }));
}

export function liveWard(
  ward: Ward,
  stored: StoredDepartment,
): LiveView<Omit<PlannedWard, 'plan'>, WardPlan> {
  const { id, skills, loans } = ward;
  const [state, report] = [stored.state as WardState, stored.report as WardReport];
  const view = RosterView.of(ward, state, stored.minute);
  const problem = { ...view.problem, pins: [...view.problem.pins, ...eventPinsOf(view, report)] };
  // Two nurses who have not been named yet are still two.
  const borrowed = report.borrowed.map((each, place) => ({ ...each, staff: each.staff ?? `?${place + 1}` }));
  const isOpen = ({ day }: { readonly day: number }) => day >= (problem.past?.days ?? 0);
  return {
    file: {
      problem,
      skills,
      frozen: [...view.frozenShifts, ...view.pins],
      archivedGaps: report.gaps.filter((gap) => !isOpen(gap)),
    },
    plan: { assignments: ownShiftsOf(id, report.plan), borrowed },
    initialPlan: {
      assignments: ownShiftsOf(id, report.initialPlan),
      borrowed: firstBorrowed(id, borrowed, stored.others),
    },
    archivedCost: state.archived?.cost ?? 0,
    firstMinute: state.firstMinute,
    isExcused: (violation) => view.isExcused(violation as Breach),
    completed: (plan) => ({ borrowed, ...plan }),
    feesOf: (plan) => [{ rule: 'loans', cost: loans.cost * (plan.borrowed?.filter(isOpen).length ?? 0) }],
    asJson: ({ assignments }) => ({
      assignments: assignments.map(({ lentTo = id, ...each }) => ({ ...each, ward: lentTo })),
    }),
  };
}
