import { ALARM, fillOf, groupBy } from '@parley/documents';
import { greatest, range } from 'd3-array';
import type { Calendar, Period } from '../../model/index.ts';
import { joined } from '../../model/machine/joined.ts';
import { BAR_HEIGHT, type GanttFrame, MARGIN, PLOT_WIDTH, ROW_HEIGHT, RULE, TOP } from './gantt-frame.ts';
import { orderKey, type ShopView } from './shop-view.ts';
import { element, FONT_SIZE, fitted, type Markup } from './svg.ts';

/** Beyond this many, the breaks of a machine would be thinner than a line. */
const MOST_BREAKS = 600;

/** What is left of `whole` without `holes`, which are in order. */
function outside(whole: Period, holes: readonly Period[]): Period[] {
  const starts = [whole.start, ...holes.map(({ end }) => end)];
  return starts
    .map((start, place) => ({
      start: Math.max(whole.start, start),
      end: Math.min(whole.end, holes[place]?.start ?? whole.end),
    }))
    .filter(({ start, end }) => end > start);
}

function closedIn(span: Period, { cycleMinutes, working }: Calendar, overtime: readonly Period[]): Period[] {
  const first = Math.floor(span.start / cycleMinutes);
  const until = Math.ceil(span.end / cycleMinutes);
  if (until - first > MOST_BREAKS) return [];
  const open = range(first * cycleMinutes, until * cycleMinutes, cycleMinutes).flatMap((offset) =>
    working.map(({ start, end }) => ({ start: offset + start, end: offset + end })),
  );
  const closed = outside(span, joined([...open, ...overtime]));
  return closed.length > MOST_BREAKS ? [] : closed;
}

function rowLabel(frame: GanttFrame, row: number, name: string, fill?: string): Markup[] {
  const bottom = TOP + (row + 1) * ROW_HEIGHT;
  return [
    element('text', { x: MARGIN, y: frame.middleOf(row) + 4, fill }, fitted(name, frame.left - MARGIN - 8)),
    element('line', { x1: MARGIN, x2: frame.left + PLOT_WIDTH, y1: bottom, y2: bottom, stroke: RULE }),
  ];
}

export function machineRows(frame: GanttFrame): Markup[] {
  const { view, span } = frame;
  const setups = groupBy(view.setups, ({ machine }) => machine);
  return view.machines.flatMap(({ id, calendar, downtime, overtime = [] }, row) => [
    ...(calendar ? closedIn(span, calendar, overtime) : []).map((period) =>
      frame.bar('closed', row, period, ROW_HEIGHT),
    ),
    ...downtime
      .filter(({ start, end }) => end > span.start && start < span.end)
      .map((period) => frame.bar('downtime', row, period, ROW_HEIGHT, `Down from ${frame.between(period)}`)),
    ...(setups.get(id) ?? []).map((setup) =>
      frame.bar('setup', row, setup, BAR_HEIGHT / 2, `Setup of ${setup.end - setup.start} minutes`),
    ),
    ...rowLabel(frame, row, id),
  ]);
}

/** In smaller letters where it would not fit. */
function barLabel(frame: GanttFrame, row: number, { start, end }: Period, name: string): Markup[] {
  const width = frame.x(end) - frame.x(start) - 2;
  const scale = fitted(name, width) === name ? 1 : 0.7;
  const label = fitted(name, width / scale);
  const place = { x: (frame.x(start) + frame.x(end)) / 2, y: frame.middleOf(row) + 4 * scale };
  return label
    ? [element('text', { ...place, 'text-anchor': 'middle', 'font-size': FONT_SIZE * scale }, label)]
    : [];
}

export function operationBars(frame: GanttFrame): Markup[] {
  const { machines, orders, operations } = frame.view;
  const rows = new Map(machines.map(({ id }, row) => [id, row]));
  const outcomes = new Map(orders.map((order, place) => [orderKey(order), { ...order, place }]));
  return operations.map((each) => {
    const { place = 0, tardyMinutes = 0 } = outcomes.get(orderKey(each)) ?? {};
    const [row, name, pauses] = [rows.get(each.machine) ?? 0, frame.nameOf(each), each.pauses ?? []];
    const lateness = tardyMinutes > 0 ? `; the order is ${tardyMinutes} minutes late` : '';
    const pieces = outside(each, pauses);
    const widest = greatest(pieces, ({ start, end }) => end - start) ?? each;
    return element('g', {}, [
      element('title', {}, `${name}, operation ${each.operation}: ${frame.between(each)}${lateness}`),
      ...pauses.map((pause) => frame.bar('pause', row, pause, BAR_HEIGHT / 3)),
      ...(pieces.length > 0 ? pieces : [each]).map((piece) =>
        frame.bar(lateness ? 'late' : 'operation', row, piece, BAR_HEIGHT, undefined, fillOf(place)),
      ),
      ...barLabel(frame, row, widest, each.order),
    ]);
  });
}

/** A bar from the order's due date to its end. */
export function lateRow(frame: GanttFrame, order: ShopView['orders'][number], row: number): Markup[] {
  const end = order.end ?? 0;
  const start = end - order.tardyMinutes;
  const note = `${order.tardyMinutes} min late, due ${frame.when(start)}`;
  const hasRoomLeft = frame.x(start) - frame.left > PLOT_WIDTH / 4;
  const place = {
    x: hasRoomLeft ? frame.x(start) - 6 : frame.x(start),
    'text-anchor': hasRoomLeft ? 'end' : 'start',
  };
  return [
    ...rowLabel(frame, row, frame.nameOf(order), ALARM),
    frame.bar('late', row, { start, end }, 2, undefined, ALARM),
    element('text', { ...place, y: frame.middleOf(row) + (hasRoomLeft ? 4 : -5), fill: ALARM }, note),
  ];
}
