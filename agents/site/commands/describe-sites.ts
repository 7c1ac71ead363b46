import type { Times } from '@parley/kind';
import { amount, counted, list, table } from '@parley/kind/text';
import type { SiteReport } from '../agent/report.ts';

const when = (minute: number): string => (minute < 0 ? 'first plans' : `minute ${minute}`);

const lateOrders = ({ orders }: SiteReport): number =>
  orders.filter(({ tardyMinutes }) => tardyMinutes > 0).length;

function overview(sites: readonly SiteReport[], baseline: readonly SiteReport[]): string {
  const rows = sites.map((site) => {
    const { id, planned, orders, cost } = site;
    const other = baseline.find((each) => each.id === id);
    const foreign = orders.filter(({ home }) => home !== undefined).length;
    const figures = planned ? [orders.length, foreign, lateOrders(site), cost] : ['still planning'];
    return [id, ...figures, ...(other ? [lateOrders(other), other.cost] : [])];
  });
  const compared = baseline.length > 0 ? ['Baseline late', 'Baseline cost'] : [];
  return table('Sites', ['Site', 'Orders', 'For others', 'Late', 'Cost', ...compared], rows);
}

/** Late orders come first, in case the table is cut short. */
function orders(sites: readonly SiteReport[], times: Times): string {
  const rows = sites
    .flatMap(({ id, orders: made }) => made.map((order) => ({ ...order, site: id })))
    .sort((one, other) => other.tardyMinutes - one.tardyMinutes)
    .map(({ order, site, home = site, rejected, cancelled, end, due, tardyMinutes, cost }) => [
      order,
      home,
      rejected ? 'rejected' : cancelled ? 'cancelled' : site,
      end === null ? '' : times.at(end),
      due === undefined ? '' : times.at(due),
      tardyMinutes || '',
      cost,
    ]);
  return table('Orders', ['Order', 'Taken by', 'Made at', 'Ends', 'Due', 'Late by', 'Cost'], rows);
}

function transfers(sites: readonly SiteReport[], times: Times): string {
  const rows = sites
    .flatMap(({ id, transfers: made }) => made.map((transfer) => ({ ...transfer, id })))
    .sort((one, other) => one.minute - other.minute)
    .map(({ minute, id, peer, from, gave, took, saving }) => [
      times.when(minute),
      gave.join(', '),
      id,
      peer,
      took.join(', ') + (from === undefined ? '' : ` from ${from}`),
      saving ?? 'a deadline',
    ]);
  return table('Transfers', ['When', 'Order', 'From', 'To', 'In return', 'Saved'], rows);
}

/** A pause in which the machine does other work. */
function interruptions({ id, plan: { operations } }: SiteReport): string[] {
  return operations.flatMap(({ order, operation, machine, pauses = [] }) =>
    pauses.flatMap(({ start, end }) =>
      operations
        .filter((other) => other.machine === machine && other.start >= start && other.start < end)
        .map(
          (other) =>
            `${id}: ${other.order} interrupts operation ${operation} of ${order} on ${machine}, from minute ${start} to ${end}`,
        ),
    ),
  );
}

const quotes = ({ id, quotes: given }: SiteReport): string[] =>
  given.map(({ order, minute, end, cost, cause }) => {
    const answer =
      cost === null
        ? `cannot be made: ${cause}`
        : `would be done at minute ${end}, and add ${amount(cost)} to the cost`;
    return `${id}, ${when(minute)}: ${order} ${answer}`;
  });

const concessions = ({ id, concessions: made }: SiteReport): string[] =>
  made.map(
    ({ order, deadline, end, minutes }) =>
      `${id}: ${order} ends at minute ${end}, ${counted(minutes, 'minute')} after its deadline of minute ${deadline}`,
  );

const CASES = [
  'all dates are kept',
  'some soft dates are missed',
  'the plans clash',
  'a hard date is missed',
];

function windows(sites: readonly SiteReport[]): string {
  const settled = sites.find((site) => site.windows)?.windows;
  if (!settled) return '';
  const outcome = CASES[(settled.cases[settled.round] ?? 1) - 1];
  return `Delivery windows were last agreed ${settled.minute < 0 ? 'for the first plans' : `at minute ${settled.minute}`}, in ${counted(settled.cases.length, 'round')}. In the one that stands, ${outcome}.`;
}

export function describeSites(
  sites: readonly SiteReport[],
  baseline: readonly SiteReport[],
  times: Times,
): string[] {
  const listed = (title: string, linesOf: (site: SiteReport) => string[]) =>
    list(
      title,
      sites.flatMap(linesOf).map((line) => times.dated(line)),
    );
  return [
    transfers(sites, times),
    orders(sites, times),
    listed('Interruptions', interruptions),
    times.dated(windows(sites)),
    listed('Hard dates that gave way', concessions),
    listed('Quotes', quotes),
    listed('Refused orders', ({ id, refused }) =>
      refused.map(
        ({ order, home, minute, cause }) =>
          `${id}, ${when(minute)}: ${order}${home === undefined ? '' : ` of ${home}`}: ${cause}`,
      ),
    ),
    listed('Remarks', ({ id, remarks }) =>
      remarks.map(({ minute, text }) => `${id}, ${when(minute)}: ${text}`),
    ),
    overview(sites, baseline),
  ];
}
