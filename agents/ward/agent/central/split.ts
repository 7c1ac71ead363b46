import { coverAfter } from '../events.ts';
import { emptyLines, type Lines } from '../lines.ts';
import { slotFor } from '../loan-contract.ts';
import { type Loan, Picture } from '../picture.ts';
import { planOf, reportOf, type WardReport } from '../report.ts';
import type { WardPlan, WardState } from '../state.ts';
import type { Ward } from '../ward.ts';
import { type ShiftTable, splitId } from './merge.ts';

interface Share {
  readonly lines: Lines;
  readonly commitments: Loan[];
}

/** One ward's part of a hospital-wide plan, in the form in which it would have negotiated it. */
function shareOf(table: ShiftTable, { id, problem }: Ward, plan: WardPlan): Share {
  const share: Share = { lines: emptyLines(problem), commitments: [] };
  for (const assignment of plan.assignments) {
    const [home, staff = ''] = splitId(assignment.staff);
    const [host, skill] = assignment.skill === undefined ? [home] : splitId(assignment.skill);
    const shift = table.own(id, assignment.shift);
    if (shift === undefined || (home !== id && host !== id)) continue;
    const { day } = assignment;
    const cell = skill === undefined ? { shift } : { shift, skill };
    const line =
      home === id ? share.lines[problem.staff.findIndex((nurse) => nurse.id === staff)] : undefined;
    if (line) line[day] = cell;
    if (home === host) continue;
    const side =
      home === id ? ({ role: 'provider', peer: host } as const) : ({ role: 'receiver', peer: home } as const);
    share.commitments.push({
      id: `${day}/${assignment.staff}`,
      ...side,
      item: slotFor(problem, { day, ...cell }),
      detail: staff,
    });
  }
  return share;
}

function eventsOf(
  table: ShiftTable,
  { id, problem }: Ward,
  state: WardState,
): Pick<WardState, 'absences' | 'pins' | 'demands'> {
  const absences = state.absences.flatMap(({ staff: merged, day, missed }) => {
    const [home, staff = ''] = splitId(merged);
    return home === id ? [{ staff, day, missed: missed && (table.own(id, missed) ?? null) }] : [];
  });
  const demands = state.demands.flatMap(({ day, required, ...post }) => {
    const [host, skill] = splitId(post.skill ?? '');
    const shift = table.own(id, post.shift) ?? '';
    return host === id
      ? [coverAfter(problem, { type: 'demand', day, shift, required, ...(skill && { skill }) })]
      : [];
  });
  const pins = state.pins.flatMap(({ staff: merged, day }) => {
    const [home, staff = ''] = splitId(merged);
    return home === id ? { staff, day } : [];
  });
  return { absences, pins, demands };
}

export function splitReport(
  table: ShiftTable,
  wards: readonly Ward[],
  state: WardState,
  whole: WardReport,
): WardReport[] {
  return wards.map((ward) => {
    const events = eventsOf(table, ward, state);
    const pictureOf = (plan: WardPlan) => {
      const { lines, commitments } = shareOf(table, ward, plan);
      return Picture.of(ward, { ...state, lines, ...events, dealings: { commitments } }, 0);
    };
    const initialPlan = planOf(pictureOf(whole.initialPlan));
    return reportOf(pictureOf(whole.plan), {
      ...events,
      drafted: state.drafted,
      initialPlan,
      deals: [],
      repairs: [],
    });
  });
}
