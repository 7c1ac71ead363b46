import { coverAfter } from '../events.ts';
import { emptyLines } from '../lines.ts';
import { slotFor } from '../loan-contract.ts';
import { planOf, reportOf, type WardReport } from '../report.ts';
import { type Loan, RosterView } from '../roster-view.ts';
import type { WardPlan, WardState } from '../state.ts';
import type { Ward } from '../ward.ts';
import { type ShiftTable, splitId } from './merge.ts';

/** One ward's part of a hospital-wide plan, in the form in which it would have negotiated it. */
function shareOf(table: ShiftTable, { id, problem }: Ward, plan: WardPlan) {
  const lines = emptyLines(problem);
  const commitments: Loan[] = [];
  for (const assignment of plan.assignments) {
    const [home, staff = ''] = splitId(assignment.staff);
    const [host, skill] = assignment.skill === undefined ? [home] : splitId(assignment.skill);
    const shift = table.own(id, assignment.shift);
    if (shift === undefined || (home !== id && host !== id)) continue;
    const { day } = assignment;
    const cell = skill === undefined ? { shift } : { shift, skill };
    const line = home === id ? lines[problem.staff.findIndex((nurse) => nurse.id === staff)] : undefined;
    if (line) line[day] = cell;
    if (home === host) continue;
    const side =
      home === id ? ({ role: 'provider', peer: host } as const) : ({ role: 'receiver', peer: home } as const);
    const item = slotFor(problem, { day, ...cell });
    commitments.push({ id: `${day}/${assignment.staff}`, ...side, item, detail: staff });
  }
  return { lines, commitments };
}

function eventsOf(table: ShiftTable, { id, problem }: Ward, state: WardState) {
  const ofOwnNurses = <Row extends { staff: string }>(rows: readonly Row[]) =>
    rows.flatMap((row) => {
      const [home, staff = ''] = splitId(row.staff);
      return home === id ? [{ ...row, staff }] : [];
    });
  const absences = ofOwnNurses(state.absences).map((each) => ({
    ...each,
    missed: each.missed && (table.own(id, each.missed) ?? null),
  }));
  const demands = state.demands.flatMap(({ day, required, ...post }) => {
    const [host, skill] = splitId(post.skill ?? '');
    const shift = table.own(id, post.shift) ?? '';
    return host === id
      ? [coverAfter(problem, { type: 'demand', day, shift, required, ...(skill && { skill }) })]
      : [];
  });
  return { absences, pins: ofOwnNurses(state.pins), demands };
}

export function splitReport(
  table: ShiftTable,
  wards: readonly Ward[],
  state: WardState,
  whole: WardReport,
): WardReport[] {
  return wards.map((ward) => {
    const own = { ...state, ...eventsOf(table, ward, state), deals: [], repairs: [] };
    const viewOf = (plan: WardPlan, initialPlan: WardPlan | null) => {
      const { lines, commitments } = shareOf(table, ward, plan);
      return RosterView.of(
        ward,
        { ...own, lines, initialPlan, dealings: { ...own.dealings, commitments } },
        0,
      );
    };
    return reportOf(viewOf(whole.plan, planOf(viewOf(whole.initialPlan, null))));
  });
}
