import type { Draw } from './draw.ts';

interface Timed {
  readonly at: number;
  readonly agent: string;
}

/** Departments leave and join, and take that back, in the minutes of the other `events` or just after. */
export function somePresences(draw: Draw, ids: readonly string[], events: readonly Timed[]): Timed[] {
  const minutes = [0, ...events.map(({ at }) => at)];
  const drawn = draw
    .several(1, 3, () => ({ at: draw.oneOf(...minutes) + draw.oneOf(0, 0, 1), agent: draw.oneOf(...ids) }))
    .sort((one, other) => one.at - other.at);
  return drawn.map((each, place) => {
    const earlier = drawn.slice(0, place).findLastIndex(({ agent }) => agent === each.agent);
    const undos = earlier < 0 ? [] : [{ type: 'undo', event: `presence-${earlier}` }];
    const content = draw.oneOf({ type: 'leave' }, { type: 'leave' }, { type: 'join' }, ...undos, ...undos);
    return { ...each, id: `presence-${place}`, ...content };
  });
}
