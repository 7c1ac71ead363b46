import { range } from 'd3-array';
import { amount, MINUTES_PER_DAY } from '../model/wording.ts';

const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, MINUTES_PER_DAY];

const multiplesOf = (step: number, from: number, to: number): number[] =>
  range(Math.ceil(from / step), Math.floor(to / step) + 1).map((place) => place * step);

function roundStep(atLeast: number): number {
  const unit = 10 ** Math.floor(Math.log10(atLeast));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= atLeast) ?? 10);
}

/** At most about `most` minutes that are round on a clock. */
export function timeTicks(from: number, to: number, most: number): number[] {
  const atLeast = (to - from) / most;
  const step =
    MINUTE_STEPS.find((each) => each >= atLeast) ?? MINUTES_PER_DAY * roundStep(atLeast / MINUTES_PER_DAY);
  return multiplesOf(step, from, to);
}

interface Scale {
  readonly ticks: readonly number[];
  readonly y: (value: number) => number;
}

/** Round values from 0 to beyond the extremes, and where each lies between `top` and `bottom`. */
export function valueScale(lowest: number, highest: number, top: number, bottom: number): Scale {
  const step = roundStep(Math.max(1, (highest - lowest) / 5));
  const from = Math.floor(lowest / step) * step;
  const to = Math.max(from + step, Math.ceil(highest / step) * step);
  return {
    ticks: multiplesOf(step, from, to),
    y: (value) => bottom - ((value - from) / (to - from)) * (bottom - top),
  };
}

export function ValueAxis({ scale, left, right }: { scale: Scale; left: number; right: number }) {
  return (
    <g class="axis">
      {scale.ticks.map((value) => (
        <g key={value}>
          <line x1={left} x2={right} y1={scale.y(value)} y2={scale.y(value)} />
          <text x={left - 8} y={scale.y(value) + 4} text-anchor="end">
            {amount(value)}
          </text>
        </g>
      ))}
    </g>
  );
}
