import type { Run } from '../model/run.ts';
import { amount, moment } from '../model/wording.ts';
import { ValueAxis, valueScale } from '../parts/axis.tsx';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [580, 200, 60, 572, 10, 172];
const LABEL_WIDTH = 105;

/** The places at which the clock moved, as far as their labels have room. */
function labelledPlaces(costs: Run['costs'], x: (place: number) => number): number[] {
  const places: number[] = [];
  for (const [place, { minute }] of costs.entries()) {
    const last = places.at(-1);
    const hasRoom = last === undefined || x(place) - x(last) >= LABEL_WIDTH;
    if (minute !== costs[place - 1]?.minute && hasRoom && x(place) + 80 <= WIDTH) places.push(place);
  }
  return places;
}

/** The scenario's clock stands still while agents negotiate, so each change gets the same width. */
export function CostChart({ costs }: { readonly costs: Run['costs'] }) {
  const [first, last] = [costs[0], costs.at(-1)];
  if (!first || !last) return <p class="empty">The total is known once every department has a plan.</p>;
  const values = costs.map(({ cost }) => cost);
  const scale = valueScale(Math.min(0, ...values), Math.max(0, ...values), TOP, BOTTOM);
  const x = (place: number) => LEFT + (place / costs.length) * (RIGHT - LEFT);
  const steps = values.map((cost, place) => `V${scale.y(cost)}H${x(place + 1)}`).join('');
  const summary = `From ${amount(first.cost)} to ${amount(last.cost)}`;
  return (
    <>
      <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Total cost. ${summary}.`}>
        <ValueAxis scale={scale} left={LEFT} right={RIGHT} />
        <g class="axis">
          {labelledPlaces(costs, x).map((place) => (
            <g key={place}>
              <line x1={x(place)} x2={x(place)} y1={TOP} y2={BOTTOM + 20} />
              <text x={x(place) + 4} y={BOTTOM + 18}>
                {moment(costs[place]?.minute ?? -1)}
              </text>
            </g>
          ))}
        </g>
        <path class="area" d={`M${LEFT} ${scale.y(0)}${steps}V${scale.y(0)}Z`} />
        <path class="curve" d={`M${LEFT} ${scale.y(first.cost)}${steps}`} />
      </svg>
      <p class="muted small">{summary}. Each step is one change of the total.</p>
    </>
  );
}
