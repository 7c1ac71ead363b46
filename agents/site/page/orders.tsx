import {
  amount,
  Badge,
  type Column,
  counted,
  Lines,
  linkWith,
  moment,
  Paged,
  Table,
} from '@parley/monitor/page';
import { type Bar, marksOf, orderNameOf } from './bars.ts';
import type { SharedSiteReport } from './report.ts';

type Order = SharedSiteReport['orders'][number];

function punctuality({ rejected, tardyMinutes, end, due }: Order) {
  if (rejected) return <Badge tone="bad">Rejected</Badge>;
  if (tardyMinutes > 0) return <Badge tone="warning">{amount(tardyMinutes)} min late</Badge>;
  return end === null || due === undefined ? '–' : <Badge tone="good">On time</Badge>;
}

const ORDER_COLUMNS: readonly Column<Order>[] = [
  {
    title: 'Order',
    cell: (order) => <a href={linkWith({ order: orderNameOf(order) })}>{orderNameOf(order)}</a>,
  },
  { title: 'Due', cell: ({ due }) => (due === undefined ? '–' : moment(due)) },
  { title: 'Ends', cell: ({ end }) => (end === null ? '–' : moment(end)) },
  { title: 'State', cell: punctuality },
  { title: 'Cost', isNumber: true, cell: ({ cost }) => amount(cost) },
];

const notesOn = (bar: Bar): string =>
  [...marksOf(bar), ...(bar.pauses?.length ? [counted(bar.pauses.length, 'pause')] : [])].join(', ');

const OPERATION_COLUMNS: readonly Column<Bar>[] = [
  { title: 'Operation', cell: ({ operation }) => operation },
  { title: 'Machine', cell: ({ machine }) => machine },
  { title: 'Starts', cell: ({ start }) => moment(start) },
  { title: 'Ends', cell: ({ end }) => moment(end) },
  { title: 'Notes', cell: notesOn },
];

function ChosenOrder({ name, bars }: { readonly name: string; readonly bars: readonly Bar[] }) {
  const rows = bars.filter(({ orderName }) => orderName === name);
  return (
    <section class="card">
      <div class="heading spread">
        <h2>Order {name}</h2>
        <a href={linkWith({ order: undefined })}>Show all orders alike</a>
      </div>
      <Table
        label={`Operations of ${name}`}
        columns={OPERATION_COLUMNS}
        rows={rows}
        keyOf={({ key }) => key}
      />
    </section>
  );
}

const notesOf = ({ refused, remarks }: SharedSiteReport): string[] =>
  [
    ...refused.map(({ order, minute, cause }) => ({ minute, text: `${order} was refused: ${cause}` })),
    ...remarks,
  ]
    .sort((one, other) => other.minute - one.minute)
    .map(({ minute, text }) => `${moment(minute)}: ${text}`);

interface Props {
  readonly report: SharedSiteReport;
  readonly bars: readonly Bar[];
  readonly chosen?: string;
}

export function Orders({ report, bars, chosen }: Props) {
  const orders = report.orders.toSorted((one, other) => other.tardyMinutes - one.tardyMinutes);
  const notes = notesOf(report);
  return (
    <div class="halves">
      <section class="card">
        <h2>Orders, the most delayed first</h2>
        <Paged setting="page" items={orders} size={10}>
          {(shown) => <Table label="Orders" columns={ORDER_COLUMNS} rows={shown} keyOf={orderNameOf} />}
        </Paged>
      </section>
      <div class="stack">
        {chosen === undefined ? (
          <p class="card empty">Choose an order, here or in the chart, to follow its operations.</p>
        ) : (
          <ChosenOrder name={chosen} bars={bars} />
        )}
        {notes.length > 0 && (
          <section class="card">
            <h2>Refusals and remarks</h2>
            <Lines lines={notes} />
          </section>
        )}
      </div>
    </div>
  );
}
