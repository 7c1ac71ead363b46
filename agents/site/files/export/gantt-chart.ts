import { fillOf } from '@parley/documents';
import { GanttFrame, HATCH, LOOKS, MARGIN, PLOT_WIDTH, ROW_HEIGHT, RULE, TOP } from './gantt-frame.ts';
import { lateRow, machineRows, operationBars } from './gantt-rows.ts';
import type { ShopView } from './shop-view.ts';
import { element, FONT_SIZE, fitted, type Markup } from './svg.ts';
import { ticksOf } from './time-axis.ts';

const MOST_LATE_ROWS = 30;

const KEYS = {
  operation: 'Operation',
  late: 'Of a late order',
  setup: 'Setup',
  pause: 'Pause',
  downtime: 'Downtime',
  closed: 'Outside working hours',
};

function axis(frame: GanttFrame, bottom: number): Markup[] {
  const { dates } = frame.view;
  return ticksOf(frame.span, dates).flatMap(({ minute, label, below }) => {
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
    const box = { x, y: y - 10, width: 22, height: 12, fill: fillOf(2), ...LOOKS[look as keyof typeof KEYS] };
    return [element('rect', box), element('text', { x: x + 28, y }, name)];
  });

function summary({ operations, rejected = [], dates }: ShopView, late: number): string {
  const shown = late > MOST_LATE_ROWS ? ` (the ${MOST_LATE_ROWS} latest are listed)` : '';
  const facts = [
    `Operations: ${operations.length}`,
    `late orders: ${late}${shown}`,
    `times in ${dates?.timeZone ?? 'minutes'}`,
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
