import { linkWith, moment, shortened } from '@parley/monitor/page';
import { group } from 'd3-array';
import type { Period } from '../model/index.ts';
import { type Bar, marksOf } from './bars.ts';
import type { SharedSiteReport } from './report.ts';
import { boxOf, LANE, LEFT, offHoursIn, overlaps, pathOf, RIGHT, type Viewport } from './viewport.ts';

const [BAR_TOP, BAR_HEIGHT, LETTER_WIDTH] = [7, 26, 7];

/** A narrower bar cannot be pointed at, so it is drawn with the others of its look as one path. */
const LEAST_WIDTH = 8;

interface Props {
  readonly view: Viewport;
  readonly machine: SharedSiteReport['machines'][number];
  readonly bars: readonly Bar[];
  readonly setups: readonly Period[];
  readonly vacated: readonly Period[];
  readonly chosenOrder: string | undefined;
  readonly y: number;
}

function lookOf({ tint, isChanged, orderName }: Bar, chosenOrder: string | undefined): string {
  const emphasis = chosenOrder === undefined ? '' : orderName === chosenOrder ? 'chosen' : 'faded';
  return `bar tint-${tint} ${isChanged ? 'changed' : ''} ${emphasis}`;
}

function describe(bar: Bar): string {
  const { orderName, operation, start, end } = bar;
  return [`${orderName}, operation ${operation}: ${moment(start)} to ${moment(end)}`, ...marksOf(bar)].join(
    '; ',
  );
}

/** The longest that fits. Order numbers differ at their ends, so it is the start that gives way. */
function labelOf({ order, operation, isPinned }: Bar, letters: number): string {
  const pin = isPinned ? '◆' : '';
  // An ellipsis is as wide as two letters.
  const ending = letters >= 5 ? [`…${order.slice(pin.length + 2 - letters)}`] : [];
  const fitting = [`${order} · ${operation}`, order, ...ending].find(
    (text) => (pin + text).length <= letters,
  );
  return pin + (fitting ?? '');
}

function WideBar({ view, bar, look }: { view: Viewport; bar: Bar; look: string }) {
  const { x, width } = boxOf(view, bar);
  const label = labelOf(bar, Math.floor((width - 4) / LETTER_WIDTH));
  // The table of orders leads to the same places, with far fewer stops for the Tab key.
  return (
    <a class={look} href={linkWith({ order: bar.orderName })} tabindex={-1}>
      <title>{describe(bar)}</title>
      <rect x={x} width={width} y={BAR_TOP} height={BAR_HEIGHT} rx={3} />
      {bar.pauses && <path class="pause" d={pathOf(view, bar.pauses, BAR_TOP + 1, BAR_HEIGHT - 2)} />}
      {label && (
        <text x={x + 3} y={BAR_TOP + 17}>
          {label}
        </text>
      )}
    </a>
  );
}

export function Lane({ view, machine, bars, setups, vacated, chosenOrder, y }: Props) {
  const visible = bars.filter((bar) => overlaps(view, bar));
  const bySize = group(visible, (bar) => boxOf(view, bar).width >= LEAST_WIDTH);
  const narrow = group(bySize.get(false) ?? [], (bar) => lookOf(bar, chosenOrder));
  const frozen = visible.filter(({ isFrozen }) => isFrozen);
  return (
    <g transform={`translate(0 ${y})`}>
      <text class="machine" x={LEFT - 10} y={BAR_TOP + 18} text-anchor="end">
        <title>{machine.id}</title>
        {shortened(machine.id, 13)}
      </text>
      <path class="off-hours" d={pathOf(view, offHoursIn(view, machine), 0, LANE)} />
      <path class="downtime" d={pathOf(view, machine.downtime, 1, LANE - 2)} />
      <path class="setup" d={pathOf(view, setups, BAR_TOP + 5, BAR_HEIGHT - 10)} />
      {[...narrow].map(([look, alike]) => (
        <path key={look} class={look} d={pathOf(view, alike, BAR_TOP, BAR_HEIGHT)} />
      ))}
      {bySize.get(true)?.map((bar) => (
        <WideBar key={bar.key} view={view} bar={bar} look={lookOf(bar, chosenOrder)} />
      ))}
      <path class="frozen-work" d={pathOf(view, frozen, BAR_TOP - 4, 4)} />
      <path class="vacated" d={pathOf(view, vacated, BAR_TOP + BAR_HEIGHT + 4, 5)} />
      <line class="rule" x1={0} x2={RIGHT} y1={LANE} y2={LANE} />
    </g>
  );
}
