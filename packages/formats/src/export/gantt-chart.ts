import type { Calendar, Period } from '@parley/shop';
import { groupBy } from '../group-by.ts';
import { BAR_HEIGHT, GanttFrame, HATCH, LOOKS, MARGIN, PLOT_WIDTH, ROW_HEIGHT, TOP } from './gantt-frame.ts';
import { ALARM, fillOf } from './palette.ts';
import { element, FONT_SIZE, fitted, type Markup } from './svg.ts';
import { ticksOf } from './time-axis.ts';
import { orderKey, type ShopView } from './views.ts';

/** Beyond this many, the breaks of a machine would be thinner than a line. */
const MOST_BREAKS = 600;
const MOST_LATE_ROWS = 30;
const RULE = '#D0D4D9';

const KEYS = {
  operation: 'Operation',
  late: 'Of a late order',
  setup: 'Setup',
  pause: 'Pause',
  downtime: 'Downtime',
  closed: 'Outside working hours',
};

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

function closedIn(span: Period, { cycleMinutes, working }: Calendar): Period[] {
  const first = Math.floor(span.start / cycleMinutes);
  const cycles = Math.ceil(span.end / cycleMinutes) - first;
  if (cycles > MOST_BREAKS) return [];
  const open = Array.from({ length: cycles }, (_, cycle) => (first + cycle) * cycleMinutes).flatMap(
    (offset) => working.map(({ start, end }) => ({ start: offset + start, end: offset + end })),
  );
  const closed = outside(span, open);
  return closed.length > MOST_BREAKS ? [] : closed;
}

function rowLabel(frame: GanttFrame, row: number, name: string, fill?: string): Markup[] {
  const bottom = TOP + (row + 1) * ROW_HEIGHT;
  return [
    element('text', { x: MARGIN, y: frame.middleOf(row) + 4, fill }, fitted(name, frame.left - MARGIN - 8)),
    element('line', { x1: MARGIN, x2: frame.left + PLOT_WIDTH, y1: bottom, y2: bottom, stroke: RULE }),
  ];
}

function machineRows(frame: GanttFrame): Markup[] {
  const { view, span } = frame;
  const setups = groupBy(view.setups, ({ machine }) => machine);
  return view.machines.flatMap(({ id, calendar, downtime }, row) => [
    ...(calendar ? closedIn(span, calendar) : []).map((period) =>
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

function operationBars(frame: GanttFrame): Markup[] {
  const { machines, orders, operations } = frame.view;
  const rows = new Map(machines.map(({ id }, row) => [id, row]));
  const outcomes = new Map(orders.map((order, place) => [orderKey(order), { ...order, place }]));
  return operations.map((each) => {
    const { place = 0, tardyMinutes = 0 } = outcomes.get(orderKey(each)) ?? {};
    const [row, name, pauses] = [rows.get(each.machine) ?? 0, frame.nameOf(each), each.pauses ?? []];
    const lateness = tardyMinutes > 0 ? `; the order is ${tardyMinutes} minutes late` : '';
    const pieces = outside(each, pauses);
    const widest =
      pieces.toSorted((one, other) => other.end - other.start - (one.end - one.start))[0] ?? each;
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
function lateRow(frame: GanttFrame, order: ShopView['orders'][number], row: number): Markup[] {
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

function axis(frame: GanttFrame, bottom: number): Markup[] {
  const { almanac } = frame.view;
  return ticksOf(frame.span, almanac).flatMap(({ minute, label, below }) => {
    const x = frame.x(minute);
    return [
      element('line', { x1: x, x2: x, y1: TOP - 4, y2: bottom, stroke: RULE }),
      element('text', { x, y: TOP - 8, 'text-anchor': 'middle' }, label),
      ...(below
        ? [element('text', { x, y: TOP - 22, 'text-anchor': 'middle', 'font-weight': 'bold' }, below)]
        : []),
    ];
  });
}

const legend = (y: number): Markup[] =>
  Object.entries(KEYS).flatMap(([look, name], place) => {
    const x = MARGIN + place * 140;
    return [
      element('rect', {
        x,
        y: y - 10,
        width: 22,
        height: 12,
        fill: fillOf(2),
        ...LOOKS[look as keyof typeof KEYS],
      }),
      element('text', { x: x + 28, y }, name),
    ];
  });

function summary({ operations, rejected, almanac }: ShopView, late: number): string {
  const shown = late > MOST_LATE_ROWS ? ` (the ${MOST_LATE_ROWS} latest are listed)` : '';
  const facts = [
    `Operations: ${operations.length}`,
    `late orders: ${late}${shown}`,
    `times in ${almanac?.timeZone ?? 'minutes'}`,
    ...(rejected.length > 0 ? [`rejected: ${rejected.join(', ')}`] : []),
  ];
  return fitted(facts.join(' · '), PLOT_WIDTH);
}

/** A row for each machine, then one for each late order. */
export function ganttChart(view: ShopView): string {
  const frame = new GanttFrame(view);
  const late = view.orders
    .filter(({ tardyMinutes }) => tardyMinutes > 0)
    .sort((one, other) => other.tardyMinutes - one.tardyMinutes);
  const listed = late.slice(0, MOST_LATE_ROWS);
  const bottom = TOP + (view.machines.length + listed.length) * ROW_HEIGHT;
  const [width, height] = [frame.left + PLOT_WIDTH + 3 * MARGIN, bottom + 3 * MARGIN];
  const canvas = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
  };
  const chart = element(
    'svg',
    { ...canvas, 'font-family': 'Arial, Helvetica, sans-serif', 'font-size': FONT_SIZE, fill: '#1B2530' },
    [
      element('title', {}, `Plan of ${view.title}`),
      element('defs', {}, [HATCH]),
      element('rect', { width, height, fill: '#FFFFFF' }),
      element('text', { x: MARGIN, y: 26, 'font-size': 16, 'font-weight': 'bold' }, `Plan of ${view.title}`),
      element('text', { x: MARGIN, y: 43 }, summary(view, late.length)),
      ...axis(frame, bottom),
      ...machineRows(frame),
      ...operationBars(frame),
      ...listed.flatMap((order, place) => lateRow(frame, order, view.machines.length + place)),
      ...legend(bottom + 28),
    ],
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${chart.xml}\n`;
}
