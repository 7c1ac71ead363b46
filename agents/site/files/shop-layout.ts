import { Headings } from '@parley/documents';
import {
  ALIASES,
  type Layout,
  recordAt,
  recordOf,
  type TableLayout,
  TEXT,
  textColumns,
} from '@parley/documents/layout';
import { type Plain, type PlainRecord, recordShapeOf } from '@parley/documents/shape';
import { leaf, type Mapping, type Tree } from '@parley/documents/tree';
import { spellColumn } from './order-table/columns.ts';
import { ordersTree } from './order-table/orders-tree.ts';
import { orderTables } from './order-table/write-orders.ts';
import { TEMPLATE_NOTES } from './template-notes.ts';
import { shopSchema } from './yaml/schema.ts';

const shape = recordShapeOf(shopSchema);

const ofMachine = (
  key: string,
  names: readonly string[],
  { fields, required } = recordAt(shape, 'machines', key),
): TableLayout => ({
  key,
  names,
  headings: new Headings(recordOf([['machine', TEXT], ...fields], ['machine', ...required]), {
    ...ALIASES,
    machine: ['machine id'],
    days: ['day', 'weekdays'],
    from: ['from family'],
    to: ['to family'],
  }),
  owners: { machine: 'machines' },
});

function hoursOf(row: Mapping): Tree[] {
  const [days, start, end] = ['days', 'start', 'end'].map((key) => {
    const cell = row.entries.get(key);
    return cell?.form === 'leaf' ? cell.text : '';
  });
  return [
    leaf({ file: row.file, line: row.line, column: 'days, start and end' }, `${days} ${start}-${end}`.trim()),
  ];
}

function calendarRowOf(hours: Plain | undefined): PlainRecord {
  const [, days, start, end] = /^(\D*)([\d:]+)\D+([\d:]+)\s*$/.exec(String(hours)) ?? [];
  return { days: days?.trim(), start, end };
}

export const SHOP_LAYOUT: Layout = {
  shape,
  signs: ['Machines', 'Orders', 'Jobs', 'Operations'],
  mainTables: ['Orders', 'Machines'],
  hasOptionalSettings: true,
  notes: TEMPLATE_NOTES,
  tables: [
    {
      key: 'machines',
      names: ['Machines', 'Resources'],
      headings: new Headings(recordAt(shape, 'machines'), {
        id: ['machine', 'machine id', 'name'],
        hours: ['working hours'],
      }),
    },
    {
      ...ofMachine('hours', ['Calendars', 'Hours'], textColumns(['days', 'start', 'end'], ['start', 'end'])),
      itemsOf: hoursOf,
      rowOf: calendarRowOf,
    },
    ofMachine('downtime', ['Downtime', 'Maintenance']),
    ofMachine('overtime', ['Overtime', 'Extra shifts']),
    ofMachine('setups', ['Setups', 'Changeovers']),
    { key: 'transport', names: ['Transport'], headings: new Headings(recordAt(shape, 'transport'), ALIASES) },
  ],
  special: {
    key: 'orders',
    names: [
      ['Orders', 'Jobs'],
      ['Operations', 'Routings'],
    ],
    read: ([orders, operations], reading) => {
      const [steps, terms] = operations ? [operations, orders] : [orders];
      return steps && ordersTree(steps, reading, terms);
    },
    write: orderTables,
    spell: spellColumn,
  },
  references: [
    { declared: 'machines', uses: /\.durations\.\*$|\.pin(\.machine)?$|^\.transport\.(from|to)$/ },
    { uses: /\.family$|\.setups\.(from|to)$/ },
  ],
};
