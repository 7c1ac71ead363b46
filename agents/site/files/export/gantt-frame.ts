import { ALARM } from '@parley/documents';
import { lastEndOf, type Period } from '../../model/index.ts';
import type { ShopView } from './shop-view.ts';
import { element, LETTER_WIDTH, type Markup } from './svg.ts';

export const [MARGIN, TOP, ROW_HEIGHT, BAR_HEIGHT, PLOT_WIDTH] = [16, 84, 32, 22, 1200];
export const RULE = '#D0D4D9';
const MOST_NAME_WIDTH = 200;

/** Plain attributes and no style sheet, since office programs draw only those. */
export const LOOKS = {
  operation: { stroke: '#44505C', 'stroke-width': 0.6 },
  late: { stroke: ALARM, 'stroke-width': 2 },
  setup: { fill: '#5F6B78' },
  pause: { fill: 'none', stroke: '#44505C', 'stroke-dasharray': '3 2', 'stroke-width': 0.8 },
  downtime: { fill: 'url(#hatch)' },
  closed: { fill: '#E6E8EB' },
} as const;

export const HATCH = element(
  'pattern',
  { id: 'hatch', width: 6, height: 6, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
  [
    element('rect', { width: 6, height: 6, fill: '#FBE9E7' }),
    element('rect', { width: 2, height: 6, fill: '#D98880' }),
  ],
);

/** Turns minutes and rows into places on the chart. */
export class GanttFrame {
  readonly span: Period;
  readonly left: number;

  constructor(readonly view: ShopView) {
    const periods = [...view.operations, ...view.setups];
    const end = lastEndOf(periods, 1);
    const start = periods.reduce((first, period) => Math.min(first, period.start), end - 1);
    // A short wait at the beginning is worth seeing; a long one would squeeze the work.
    this.span = { start: start < end / 10 ? Math.min(0, start) : start, end };
    const names = [...view.machines.map(({ id }) => id), ...view.orders.map((each) => this.nameOf(each))];
    const longest = names.reduce((most, { length }) => Math.max(most, length), 6);
    this.left = 2 * MARGIN + Math.min(MOST_NAME_WIDTH, Math.ceil(longest * LETTER_WIDTH));
  }

  nameOf({ order, home }: { readonly order: string; readonly home?: string }): string {
    return home === undefined ? order : `${order} (${home})`;
  }

  between({ start, end }: Period): string {
    return `${this.when(start)} to ${this.when(end)}`;
  }

  when(minute: number): string {
    return this.view.dates?.timeAt(minute) ?? `minute ${minute}`;
  }

  x(minute: number): number {
    const { start, end } = this.span;
    return this.left + (PLOT_WIDTH * (Math.min(end, Math.max(start, minute)) - start)) / (end - start);
  }

  middleOf(row: number): number {
    return TOP + (row + 0.5) * ROW_HEIGHT;
  }

  /** `hint` shows under the pointer. */
  bar(
    look: keyof typeof LOOKS,
    row: number,
    { start, end }: Period,
    height: number,
    hint?: string,
    fill?: string,
  ): Markup {
    const x = this.x(start);
    const box = { x, y: this.middleOf(row) - height / 2, width: Math.max(1, this.x(end) - x), height };
    const title = hint ? [element('title', {}, hint)] : [];
    return element('rect', { class: look, ...box, fill, ...LOOKS[look] }, title);
  }
}
