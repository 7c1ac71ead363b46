import { adjust, clamp, type Settings, wholeNumber } from '@parley/monitor/page';
import { max, min } from 'd3-array';
import type { Period } from '../model/index.ts';
import type { Viewport } from './viewport.ts';

const LEAST_SPAN_MINUTES = 10;

/** The minutes that hold all the periods, with a little room on both sides. */
export function viewAround(periods: readonly Period[]): Viewport {
  const end = max(periods, (each) => each.end) ?? 0;
  const start = min(periods, (each) => each.start) ?? end;
  const room = Math.ceil((end - start) / 40);
  return { start: Math.max(0, start - room), end: Math.max(end + room, start + LEAST_SPAN_MINUTES) };
}

export function viewIn({ from, span }: Settings, whole: Viewport): Viewport {
  const start = wholeNumber(from) ?? whole.start;
  return { start, end: start + Math.max(LEAST_SPAN_MINUTES, wholeNumber(span) ?? whole.end - start) };
}

interface Props {
  readonly view: Viewport;
  readonly whole: Viewport;
  readonly minute: number;
  /** Around what the last repair changed, if that is shown. */
  readonly changes: Viewport | null;
}

export function Zoom({ view, whole, minute, changes }: Props) {
  const span = view.end - view.start;
  const middle = view.start + span / 2;
  const centre = (at: number, asked: number) => {
    const width = Math.round(clamp(asked, LEAST_SPAN_MINUTES, whole.end - whole.start));
    adjust({ from: Math.round(clamp(at - width / 2, whole.start, whole.end - width)), span: width });
  };
  const actions = {
    'Zoom in': () => centre(middle, span / 2),
    'Zoom out': () => centre(middle, span * 2),
    Earlier: () => centre(middle - span / 2, span),
    Later: () => centre(middle + span / 2, span),
    Now: () => centre(minute + span / 4, span),
    'Whole plan': () => adjust({ from: undefined, span: undefined }),
    ...(changes && {
      'The changes': () => adjust({ from: changes.start, span: changes.end - changes.start }),
    }),
  };
  return (
    <div class="toolbar inline tight">
      {Object.entries(actions).map(([name, act]) => (
        <button key={name} type="button" onClick={act}>
          {name}
        </button>
      ))}
    </div>
  );
}
