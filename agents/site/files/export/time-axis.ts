import { type Dates, MINUTES_PER_DAY, minuteAt } from '@parley/documents';
import { range } from 'd3-array';
import type { Period } from '../../model/index.ts';

const MOST_TICKS = 14;
const CLOCK_STEPS = [1, 5, 10, 15, 30, 60, 120, 180, 360, 720];

/** `below` is the date, where it differs from that of the tick before. */
export interface Tick {
  readonly minute: number;
  readonly label: string;
  readonly below?: string;
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

const multiples = (step: number, { start, end }: Period): number[] =>
  range(Math.ceil(start / step), Math.floor(end / step) + 1).map((count) => count * step);

/** At round minutes, or with dates at round times of the wall clock. */
export function ticksOf(span: Period, dates?: Dates): Tick[] {
  const least = (span.end - span.start) / MOST_TICKS;
  if (!dates) return multiples(roundStep(least), span).map((minute) => ({ minute, label: String(minute) }));
  const step =
    CLOCK_STEPS.find((each) => each >= least) ?? MINUTES_PER_DAY * roundStep(least / MINUTES_PER_DAY);
  // The wall clock is ahead of the minutes by up to a day where the start is not at midnight.
  const walls = { start: span.start - MINUTES_PER_DAY, end: span.end + 2 * MINUTES_PER_DAY };
  const changes = dates.clockChanges(walls.end / MINUTES_PER_DAY);
  const minutes = [...new Set(multiples(step, walls).map((wall) => minuteAt(changes, wall)))];
  const ticks = minutes
    .filter((minute) => minute >= span.start && minute <= span.end)
    .map((minute) => ({ minute, parts: dates.timeAt(minute).split(' ') }));
  return ticks.map(({ minute, parts: [date = '', time = ''] }, place) =>
    step >= MINUTES_PER_DAY
      ? { minute, label: date }
      : { minute, label: time.slice(0, 5), below: ticks[place - 1]?.parts[0] === date ? undefined : date },
  );
}
