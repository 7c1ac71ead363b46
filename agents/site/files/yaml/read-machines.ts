import { type Field, readFirstWeekday } from '@parley/documents';
import type { Calendar, Machine, Period, Transport } from '../../model/index.ts';
import type { MachineEntry, ShopEntries } from './schema.ts';
import { onWallClock, readHours, toCalendar, UNROLLED_DAYS } from './working-hours.ts';

function refuseRepeatedPairs(field: Field, pairs: readonly { from: string | null; to: string }[]): void {
  const positions = new Map<string, number>();
  for (const [position, { from, to }] of pairs.entries()) {
    const key = JSON.stringify([from, to]);
    const first = positions.get(key);
    if (first === undefined) positions.set(key, position);
    else field.at(position).refuse(`repeats the "from" and "to" of line ${field.at(first).line}`);
  }
}

function readCalendar(
  field: Field,
  { hours, cycle }: MachineEntry,
  firstWeekday: number,
): Calendar | undefined {
  if (hours && cycle) field.at('cycle').refuse('give "hours" or "cycle", not both');
  if (hours) return readHours(field.at('hours'), hours, firstWeekday);
  for (const [position, { end }] of cycle?.working.entries() ?? []) {
    if (cycle && end > cycle.minutes) {
      field
        .at('cycle', 'working', position, 'end')
        .refuse(`must be within the cycle's ${cycle.minutes} minutes`);
    }
  }
  return cycle && toCalendar(cycle.minutes, cycle.working);
}

/** A file whose start has moved on still lists last week's shutdown. */
const fromStart = (periods: readonly Period[]): Period[] =>
  periods.flatMap(({ start, end }) => (end > 0 ? { start: Math.max(0, start), end } : []));

export function readMachines(root: Field, shop: ShopEntries): Machine[] {
  const firstWeekday = readFirstWeekday(root, shop.firstWeekday);
  const clockChanges = root.dates?.clockChanges(UNROLLED_DAYS) ?? [];
  root.at('machines').index(shop.machines);
  return shop.machines.map((entry, position) => {
    const field = root.at('machines', position);
    const { id, setups, setupMinutes } = entry;
    const [downtime, overtime] = [fromStart(entry.downtime), fromStart(entry.overtime)];
    const plain = readCalendar(field, entry, firstWeekday);
    const calendar = plain && entry.hours ? onWallClock(plain, clockChanges) : plain;
    refuseRepeatedPairs(field.at('setups'), setups);
    return {
      id,
      ...(calendar && { calendar }),
      downtime,
      ...(overtime.length > 0 && { overtime }),
      setups,
      otherSetupMinutes: setupMinutes,
    };
  });
}

export function readTransport(root: Field, { machines, transport }: ShopEntries): Transport[] {
  const ids = new Set(machines.map(({ id }) => id));
  const field = root.at('transport');
  refuseRepeatedPairs(field, transport);
  for (const [position, { from, to }] of transport.entries()) {
    field.at(position, 'from').reference('machine', from, ids);
    field.at(position, 'to').reference('machine', to, ids);
    if (from === to) field.at(position, 'to').refuse('must be another machine than "from"');
  }
  return transport;
}
