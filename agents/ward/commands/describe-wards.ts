import { reportsOfKind, type Times } from '@parley/kind';
import { amount, counted, table } from '@parley/kind/text';
import type { Report } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import type { WardReport } from '../agent/report.ts';
import { missingIn, postName } from './posts.ts';

const gapCount = (wards: readonly WardReport[]): number => missingIn(wards.flatMap(({ gaps }) => gaps));

function overview(wards: readonly WardReport[], baseline: readonly WardReport[]): string {
  const rows = wards.map(({ id, planned, staff, cost, gaps, borrowed, plan }) => {
    const lent = plan.assignments.filter(({ ward }) => ward !== id).length;
    const other = baseline.find((ward) => ward.id === id);
    const figures = planned ? [missingIn(gaps), borrowed.length, lent, cost] : ['still planning'];
    return [id, staff.length, ...figures, ...(other ? [missingIn(other.gaps), other.cost] : [])];
  });
  const compared = baseline.length > 0 ? ['Baseline gaps', 'Baseline cost'] : [];
  return table('Wards', ['Ward', 'Staff', 'Gaps', 'Borrowed', 'Lent', 'Cost', ...compared], rows);
}

function loans(wards: readonly WardReport[], times: Times): string {
  const lent = wards.flatMap(({ id, plan, firstWeekday }) =>
    plan.assignments.filter(({ ward }) => ward !== id).map((shift) => ({ ...shift, from: id, firstWeekday })),
  );
  const rows = lent
    .sort((one, other) => one.day - other.day)
    .map((loan) => [
      times.day(loan.firstWeekday, loan.day),
      postName(loan),
      loan.staff,
      loan.from,
      loan.ward,
    ]);
  return table('Who lent whom', ['Day', 'Shift', 'Nurse', 'From', 'To'], rows);
}

const AIMS = {
  cover: 'cover shifts',
  reshuffle: 'cover shifts',
  lighten: 'lighten a roster',
  chain: 'plan together',
};

function deals(wards: readonly WardReport[], times: Times): string {
  const made = wards.flatMap(({ id, deals, firstWeekday }) =>
    deals.map((deal) => ({ ...deal, id, firstWeekday })),
  );
  const rows = made
    .sort((one, other) => one.minute - other.minute)
    .map(({ firstWeekday, minute, id, purpose, peer, borrowed, lent, ended, saving }) => {
      const aim = AIMS[purpose];
      return [times.dayAndTime(firstWeekday, minute), id, aim, peer, borrowed, lent, ended, saving];
    });
  return table('Deals', ['When', 'Asked by', 'To', 'Won by', 'Borrowed', 'Lent', 'Undone', 'Saved'], rows);
}

function absences(wards: readonly WardReport[], times: Times): string {
  const rows = wards
    .flatMap((ward) =>
      ward.absences.flatMap(({ staff, day, missed }) =>
        missed === null ? [] : [{ ward, staff, day, missed }],
      ),
    )
    .sort((one, other) => one.day - other.day)
    .map(({ ward, staff, day, missed }) => [times.day(ward.firstWeekday, day), missed, staff, ward.id]);
  return table('Shifts missed through absence', ['Day', 'Shift', 'Nurse', 'Ward'], rows);
}

function gaps(wards: readonly WardReport[], times: Times): string {
  const rows = wards
    .flatMap((ward) => (ward.planned ? ward.gaps.map((gap) => ({ ward, gap })) : []))
    .sort((one, other) => one.gap.day - other.gap.day)
    .map(({ ward, gap }) => [times.day(ward.firstWeekday, gap.day), postName(gap), ward.id, gap.missing]);
  return table('Still uncovered', ['Day', 'Shift', 'Ward', 'Missing'], rows);
}

type CoordinatorReport = Report & { loans: Record<string, Record<'lent' | 'borrowed' | 'balance', number>> };

function balances(all: RunResult['agents']): string {
  const rows = reportsOfKind<CoordinatorReport>('coordinator', all)
    .flatMap(({ loans }) => Object.entries(loans))
    .map(([ward, { lent, borrowed, balance }]) => [ward, lent, borrowed, balance]);
  return table('Balance of loans', ['Ward', 'Lent', 'Borrowed', 'Balance'], rows);
}

export function describeWards(
  wards: readonly WardReport[],
  baseline: readonly WardReport[],
  times: Times,
  all: RunResult['agents'],
): string[] {
  const comparison =
    baseline.length === 0
      ? ''
      : `${counted(gapCount(wards), 'shift')} uncovered, against ${amount(gapCount(baseline))} in the baseline.`;
  return [
    balances(all),
    ...[absences, deals, loans, gaps].map((section) => section(wards, times)),
    overview(wards, baseline),
    comparison,
  ];
}
