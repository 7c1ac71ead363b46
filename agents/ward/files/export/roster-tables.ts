import { type PlanTable, plainValue, type Value, withoutEmpty } from '@parley/documents';
import { sort } from 'd3-array';
import type { Post } from '../../model/index.ts';
import { NURSE } from '../grid/labels.ts';
import type { RosterExport } from './roster-export.ts';
import { rosterLines } from './roster-lines.ts';

const dayValue = (day: number, { dates }: RosterExport): Value => (dates ? { time: dates.dateOf(day) } : day);

export function gridTable(roster: RosterExport): PlanTable {
  const { own, borrowed } = rosterLines(roster);
  const days = Array.from({ length: roster.days }, (_, day) => String(plainValue(dayValue(day, roster))));
  const rows = [...own, ...borrowed].map(({ label, cells }) => [label, ...cells.map(({ text }) => text)]);
  return { name: 'Roster', head: [NURSE, ...days], rows };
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
  ];
  return tables.filter(({ rows }) => rows.length > 0).map((table) => withoutEmpty(table, ['skill']));
}
