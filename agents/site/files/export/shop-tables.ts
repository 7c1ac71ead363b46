import { type PlanTable, plainValue, timeValue, withoutEmpty } from '@parley/documents';
import type { ShopView } from './shop-view.ts';

export function operationsTable({ operations, rejected = [], dates }: ShopView): PlanTable {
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
