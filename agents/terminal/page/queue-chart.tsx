import { amount, clock, shortMoment, timeTicks, ValueAxis, valueScale } from '@parley/monitor/page';
import { max } from 'd3-array';
import type { Departure } from './departures.ts';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [580, 220, 44, 560, 20, 184];

interface Props {
  readonly queue: readonly number[];
  readonly departures: readonly Departure[];
  readonly minute: number;
}

export function QueueChart({ queue, departures, minute }: Props) {
  // A terminal's day may begin hours after midnight, and end long before its horizon.
  const isQueue = (waiting: number) => waiting > 0;
  const firstWaiting = Math.max(0, queue.findIndex(isQueue));
  const from = Math.max(0, Math.min(firstWaiting, departures[0]?.time ?? firstWaiting) - 1);
  const to = Math.max(queue.findLastIndex(isQueue), departures.at(-1)?.time ?? 0, from) + 2;
  const peak = max(queue) ?? 0;
  const scale = valueScale(0, peak, TOP, BOTTOM);
  const x = (time: number) => LEFT + ((time - from) / (to - from)) * (RIGHT - LEFT);
  const steps = queue.slice(from, to).map((waiting, place) => `V${scale.y(waiting)}H${x(from + place + 1)}`);
  const leaving = departures.filter(({ change }) => change !== 'dropped');
  const summary =
    peak === 0
      ? 'Nobody waits'
      : `Longest at ${shortMoment(queue.indexOf(peak))}, with ${amount(peak)} waiting`;
  return (
    <>
      <svg
        class="chart"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`Passenger queue. ${summary}.`}
      >
        <ValueAxis scale={scale} left={LEFT} right={RIGHT} />
        <g class="axis">
          {timeTicks(from, to, 8).map((tick) => (
            <text key={tick} x={x(tick)} y={HEIGHT - 6} text-anchor="middle">
              {clock(tick)}
            </text>
          ))}
        </g>
        <path class="area" d={`M${LEFT} ${BOTTOM}${steps.join('')}V${BOTTOM}Z`} />
        <path class="curve" d={`M${LEFT} ${BOTTOM}${steps.join('')}`} />
        <path class="leaving" d={leaving.map(({ time }) => `M${x(time)} ${BOTTOM + 4}l3 8h-6Z`).join('')} />
        {minute >= from && minute <= to && (
          <g class="marker now">
            <line x1={x(minute)} x2={x(minute)} y1={TOP - 4} y2={BOTTOM} />
            <text x={x(minute)} y={12} text-anchor="middle">
              now
            </text>
          </g>
        )}
      </svg>
      <p class="muted small">{summary}. ▲ marks a departure.</p>
    </>
  );
}
