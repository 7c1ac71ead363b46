import { type PlanTable, plainValue, timeValue, type Value, withoutEmpty } from '@parley/documents';
import { clockOf } from '../../../../agents/terminal/files/gtfs/times.ts';
import { rosterLines } from '../../../../agents/ward/files/export/roster-lines.ts';
import { NURSE } from '../../../../agents/ward/files/grid/labels.ts';
import type { Post } from '../../../../agents/ward/model/index.ts';
import type { RosterView, ShopView, TimetableView } from './views.ts';

const dayValue = (day: number, { dates }: RosterView): Value => (dates ? { time: dates.dateOf(day) } : day);

export function gridTable(view: RosterView): PlanTable {
  const { own, borrowed } = rosterLines(view);
  const days = Array.from({ length: view.days }, (_, day) => String(plainValue(dayValue(day, view))));
  const rows = [...own, ...borrowed].map(({ label, cells }) => [label, ...cells.map(({ text }) => text)]);
  return { name: 'Roster', head: [NURSE, ...days], rows };
}

/** What a manager has to follow up. A list without rows is left out. */
export function rosterLists(view: RosterView): PlanTable[] {
  const { gaps, plan, absences } = view;
  const post = ({ day, shift, skill = '' }: Post) => [dayValue(day, view), shift, skill];
  const inOrder = <Item extends { day: number }>(items: readonly Item[]) =>
    items.toSorted((one, other) => one.day - other.day);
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
      rows: inOrder(absences).map(({ day, staff, missed }) => [dayValue(day, view), staff, missed ?? '']),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0).map((table) => withoutEmpty(table, ['skill']));
}

export function operationsTable({ operations, rejected, dates }: ShopView): PlanTable {
  const time = (minute: number) => timeValue(minute, dates);
  const made = operations.map(({ order, operation, machine, start, end, pauses = [], home = '' }) => {
    const breaks = pauses.map((pause) => [pause.start, pause.end].map(time).map(plainValue).join('..'));
    return [order, operation, machine, time(start), time(end), breaks.join('; '), home, ''];
  });
  const head = ['order', 'operation', 'machine', 'start', 'end', 'pauses', 'home', 'status'];
  const rows = [...made, ...rejected.map((order) => [order, '', '', '', '', '', '', 'rejected'])];
  return withoutEmpty({ name: 'Plan', head, rows }, ['pauses', 'home', 'status']);
}

export function ordersTable({ orders, dates }: ShopView): PlanTable {
  const time = (minute?: number | null) => (typeof minute === 'number' ? timeValue(minute, dates) : '');
  const rows = orders.map(({ order, home = '', due, end, tardyMinutes, cost }) => [
    order,
    home,
    time(due),
    time(end),
    tardyMinutes,
    cost,
  ]);
  const head = ['order', 'home', 'due', 'finished', 'minutes late', 'cost'];
  return withoutEmpty({ name: 'Orders', head, rows }, ['home', 'due']);
}

export const departuresTable = ({ plan, dates }: Omit<TimetableView, 'kind' | 'title'>): PlanTable => ({
  name: 'Timetable',
  head: ['destination', 'minute', 'time', 'passengers'],
  rows: plan.departures.map(({ destination, time, passengers }) => [
    destination,
    time,
    dates ? timeValue(time, dates) : clockOf(time),
    passengers,
  ]),
});
