import { reportsOfKind, type Times } from '@parley/kind';
import { amount, counted, table } from '@parley/kind/text';
import type { Report } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import { sort } from 'd3-array';
import type { WardReport } from '../agent/report.ts';
import { dutyName } from '../model/index.ts';
import { missingIn } from './gaps.ts';

type Wards = readonly WardReport[];

const lentBy = ({ id, plan }: WardReport) => plan.assignments.filter(({ ward }) => ward !== id);

const gapCount = (wards: Wards): number => missingIn(wards.flatMap(({ gaps }) => gaps));

function overview(wards: Wards, baseline: Wards): string {
  const rows = wards.map((ward) => {
    const { id, planned, staff, cost, gaps, borrowed } = ward;
    const other = baseline.find((each) => each.id === id);
    const figures = planned
      ? [missingIn(gaps), borrowed.length, lentBy(ward).length, cost]
      : ['still planning'];
    return [id, staff.length, ...figures, ...(other ? [missingIn(other.gaps), other.cost] : [])];
  });
  const compared = baseline.length > 0 ? ['Baseline gaps', 'Baseline cost'] : [];
  return table('Wards', ['Ward', 'Staff', 'Gaps', 'Borrowed', 'Lent', 'Cost', ...compared], rows);
}

/** The items of all wards in the order of days, each with its day in words and its ward. */
function byDay<Item extends { day: number }>(
  wards: Wards,
  times: Times,
  of: (ward: WardReport) => readonly Item[],
) {
  const items = wards.flatMap((ward) =>
    of(ward).map((item) => ({ ...item, home: ward.id, when: times.day(ward.firstWeekday, item.day) })),
  );
  return sort(items, ({ day }) => day);
}

function loans(wards: Wards, times: Times): string {
  const rows = byDay(wards, times, lentBy).map((loan) => [
    loan.when,
    dutyName(loan),
    loan.staff,
    loan.home,
    loan.ward,
  ]);
  return table('Who lent whom', ['Day', 'Shift', 'Nurse', 'From', 'To'], rows);
}

const AIMS = {
  cover: 'cover shifts',
  reshuffle: 'cover shifts',
  lighten: 'lighten a roster',
  chain: 'plan together',
  undo: 'undo a change',
};

function deals(wards: Wards, times: Times): string {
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

function absences(wards: Wards, times: Times): string {
  const rows = byDay(wards, times, (ward) => ward.absences).flatMap(({ when, missed, staff, home }) =>
    missed === null ? [] : [[when, missed, staff, home]],
  );
  return table('Shifts missed through absence', ['Day', 'Shift', 'Nurse', 'Ward'], rows);
}

function gaps(wards: Wards, times: Times): string {
  const open = byDay(wards, times, (ward) => (ward.planned ? ward.gaps : []));
  const rows = open.map((gap) => [gap.when, dutyName(gap), gap.home, gap.missing]);
  return table('Still uncovered', ['Day', 'Shift', 'Ward', 'Missing'], rows);
}

function excused(wards: Wards): string {
  const rows = wards.flatMap(({ id, excused = [] }) => excused.map(({ message }) => [id, message]));
  return table('Hard rules that the past has broken', ['Ward', 'Breach'], rows);
}

type CoordinatorReport = Report & { loans: Record<string, Record<'lent' | 'borrowed' | 'balance', number>> };

function balances(all: RunResult['agents']): string {
  const rows = reportsOfKind<CoordinatorReport>('coordinator', all)
    .flatMap(({ loans }) => Object.entries(loans))
    .map(([ward, { lent, borrowed, balance }]) => [ward, lent, borrowed, balance]);
  return table('Balance of loans', ['Ward', 'Lent', 'Borrowed', 'Balance'], rows);
}

export function describeWards(
  wards: Wards,
  baseline: Wards,
  times: Times,
  all: RunResult['agents'],
): string[] {
  const comparison =
    baseline.length === 0
      ? ''
      : `${counted(gapCount(wards), 'shift')} uncovered, against ${amount(gapCount(baseline))} in the baseline.`;
  return [
    balances(all),
    ...[absences, deals, loans, gaps, excused].map((section) => section(wards, times)),
    overview(wards, baseline),
    comparison,
  ];
}
