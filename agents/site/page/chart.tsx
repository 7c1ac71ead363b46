import { clock, counted, dateOf, dayOf, moment, timeTicks } from '@parley/monitor/page';
import { group, max } from 'd3-array';
import type { Bar, Operation } from './bars.ts';
import { Lane } from './lane.tsx';
import { Patterns } from './legend.tsx';
import type { SharedSiteReport } from './report.ts';
import { LANE, pathOf, RIGHT, TOP, type Viewport, WIDTH, xOf } from './viewport.ts';

interface Props {
  readonly view: Viewport;
  readonly report: SharedSiteReport;
  readonly bars: readonly Bar[];
  readonly vacated: readonly Operation[];
  readonly minute: number;
  readonly chosenOrder: string | undefined;
}

function TimeAxis({ view, bottom }: { readonly view: Viewport; readonly bottom: number }) {
  const ticks = timeTicks(view.start, view.end, 14).filter((tick) => xOf(view, tick) < RIGHT - 36);
  return (
    <g class="axis">
      {ticks.map((tick, place) => (
        <g key={tick} transform={`translate(${xOf(view, tick)} 0)`}>
          <line y1={TOP - 18} y2={bottom} />
          <text x={4} y={TOP - 6}>
            {clock(tick)}
          </text>
          {(place === 0 || dayOf(tick) !== dayOf(ticks[place - 1] ?? 0)) && (
            <text class="day" x={4} y={TOP - 21}>
              {dateOf(dayOf(tick)) ?? `Day ${dayOf(tick)}`}
            </text>
          )}
        </g>
      ))}
    </g>
  );
}

interface MarkerProps {
  readonly view: Viewport;
  readonly name: 'now' | 'match-up';
  readonly minute: number;
  readonly bottom: number;
}

/** Each label has a line of its own below the chart, since the two are often close. */
function Marker({ view, name, minute, bottom }: MarkerProps) {
  if (minute < view.start || minute > view.end) return null;
  const x = xOf(view, minute);
  return (
    <g class={`marker ${name}`}>
      <line x1={x} x2={x} y1={TOP - 2} y2={bottom + 4} />
      <text x={x} y={bottom + (name === 'now' ? 17 : 32)} text-anchor={x > RIGHT - 50 ? 'end' : 'middle'}>
        {name} {clock(minute)}
      </text>
    </g>
  );
}

const byMachine = <Item extends { machine: string }>(items: readonly Item[]) =>
  group(items, ({ machine }) => machine);

export function Chart({ view, report, bars, vacated, minute, chosenOrder }: Props) {
  const bottom = TOP + LANE * report.machines.length;
  const outages = byMachine(report.pastDowntime ?? []);
  const [work, setups, former] = [byMachine(bars), byMachine(report.setups), byMachine(vacated)];
  const frozenUntil = max(report.frozen, ({ end }) => end);
  const frozenZone = frozenUntil !== undefined ? [{ start: minute, end: Math.max(minute, frozenUntil) }] : [];
  const label = `Gantt chart of ${counted(bars.length, 'operation')}, ${moment(view.start)} to ${moment(view.end)}`;
  return (
    <svg class="chart gantt" viewBox={`0 0 ${WIDTH} ${bottom + 36}`} role="img" aria-label={label}>
      <Patterns />
      <path class="frozen-zone" d={pathOf(view, frozenZone, TOP, bottom - TOP)} />
      <TimeAxis view={view} bottom={bottom} />
      {report.machines.map((machine, place) => (
        <Lane
          key={machine.id}
          view={view}
          machine={{ ...machine, downtime: [...(outages.get(machine.id) ?? []), ...machine.downtime] }}
          bars={work.get(machine.id) ?? []}
          setups={setups.get(machine.id) ?? []}
          vacated={former.get(machine.id) ?? []}
          chosenOrder={chosenOrder}
          y={TOP + LANE * place}
        />
      ))}
      <Marker view={view} name="now" minute={minute} bottom={bottom} />
      <Marker view={view} name="match-up" minute={report.repairs.at(-1)?.matchUp ?? -1} bottom={bottom} />
    </svg>
  );
}
