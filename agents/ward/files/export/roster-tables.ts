import { groupBy, type PlanTable, plainValue, type Value, withoutEmpty } from '@parley/documents';
import { sort, sum } from 'd3-array';
import type { Post } from '../../model/index.ts';
import { periodsOf, trueMinutesOf } from '../../model/index.ts';
import { NURSE } from '../grid/labels.ts';
import type { RosterExport } from './roster-export.ts';
import { rosterLines } from './roster-lines.ts';
import { clockIn, hoursOf } from './shift-times.ts';

const dayValue = (day: number, { dates }: RosterExport): Value => (dates ? { time: dates.dateOf(day) } : day);

export function gridTable(roster: RosterExport): PlanTable {
  const { own, borrowed } = rosterLines(roster);
  const days = Array.from({ length: roster.days }, (_, day) => String(plainValue(dayValue(day, roster))));
  const rows = [...own, ...borrowed].map(({ label, cells }) => [label, ...cells.map(({ text }) => text)]);
  return { name: 'Roster', head: [NURSE, ...days], rows };
}

/** The grid's totals are of all days, but limits hold in each period. */
function periodTotals(roster: RosterExport): PlanTable {
  const { days, problem, periodStarts = problem?.periodStarts } = roster;
  const periods = periodsOf({ days, periodStarts });
  const clock = clockIn(roster);
  const lines = groupBy(roster.plan.assignments, ({ staff }) => staff);
  const rows = (periods.length > 1 ? periods : []).flatMap(({ from, until }) =>
    roster.staff.map((nurse) => {
      const worked = (lines.get(nurse) ?? []).filter(({ day }) => day >= from && day < until);
      const byShift = roster.shifts.map((shift) =>
        worked.flatMap((each) => (each.shift === shift.id ? trueMinutesOf(clock, each.day, shift) : [])),
      );
      const span = [from, until - 1].map((day) => dayValue(day, roster));
      return [
        ...span,
        nurse,
        worked.length,
        hoursOf(sum(byShift.flat())),
        ...byShift.map(({ length }) => length),
      ];
    }),
  );
  const head = ['from', 'to', 'nurse', 'shifts', 'hours', ...roster.shifts.map(({ id }) => `${id} shifts`)];
  return { name: 'Periods', head, rows };
}

/** What a manager has to follow up. A list without rows is left out. */
export function rosterLists(roster: RosterExport): PlanTable[] {
  const { gaps, plan, absences } = roster;
  const post = ({ day, shift, skill = '' }: Post) => [dayValue(day, roster), shift, skill];
  const inOrder = <Item extends { day: number }>(items: readonly Item[]) => sort(items, ({ day }) => day);
  const loans = [
    ...plan.assignments.flatMap(({ lentTo, ...each }) =>
      lentTo === undefined ? [] : { ...each, way: 'lent to', ward: lentTo },
    ),
    ...(plan.borrowed ?? []).map((each) => ({ ...each, way: 'borrowed from', ward: each.from })),
  ];
  const tables = [
    {
      name: 'Gaps',
      head: ['day', 'shift', 'skill', 'missing'],
      rows: inOrder(gaps).map((gap) => [...post(gap), gap.missing]),
    },
    {
      name: 'Loans',
      head: ['day', 'shift', 'skill', 'nurse', 'loan', 'ward'],
      rows: inOrder(loans).map((loan) => [...post(loan), loan.staff, loan.way, loan.ward]),
    },
    {
      name: 'Absences',
      head: ['day', 'nurse', 'missed shift'],
      rows: inOrder(absences).map(({ day, staff, missed }) => [dayValue(day, roster), staff, missed ?? '']),
    },
    periodTotals(roster),
  ];
  return tables.filter(({ rows }) => rows.length > 0).map((table) => withoutEmpty(table, ['skill']));
}
