import type { Move, Sequel } from '@parley/department';
import type { Assignment } from '../../model/index.ts';
import type { Loan } from '../roster-view.ts';
import type { WardState } from '../state.ts';

/** One after the other, as if they were one. */
export function joinSequels(sequels: readonly Sequel[]): Sequel {
  const joined = (part: 'moves' | 'deals') => {
    const moves = new Map<string, Move>();
    for (const move of sequels.flatMap((each) => each[part]))
      moves.set(move.key, { ...move, from: (moves.get(move.key) ?? move).from });
    return [...moves.values()].filter(({ from, to }) => from || to);
  };
  return { moves: joined('moves'), deals: joined('deals') };
}

/** The ward's nurses and the shifts that it touches. */
function subjectsOf({ moves, deals }: Sequel): string[] {
  const sides = <Slot>(list: readonly Move[]) =>
    list.flatMap(({ from, to }) => [from, to].filter(Boolean)) as Slot[];
  return [
    ...sides<Assignment>(moves).flatMap(({ staff, day, shift }) => [`nurse ${staff}`, `${day} ${shift}`]),
    ...sides<Loan>(deals).flatMap(({ role, detail, item }) => [
      `${item.day} ${item.shift.id}`,
      ...(role === 'provider' ? [`nurse ${detail}`] : []),
    ]),
  ];
}

/**
 * A ward may come to rest before its peers have answered a change. What they set off `later` in that minute counts as
 * part of the sequel if it touches the same nurses or shifts.
 */
export function withFollowUps(sequel: Sequel): Sequel {
  let whole = sequel;
  for (const next of sequel.later ?? []) {
    const known = new Set(subjectsOf(whole));
    if (subjectsOf(next).some((subject) => known.has(subject))) whole = joinSequels([whole, next]);
  }
  return { ...whole, isAlone: sequel.isAlone };
}

/** Whether one of the ward's own changes from that minute on is in force. */
export const hasChangedSince = (changes: WardState['changes'], minute: number): boolean =>
  changes.some(
    (change) => change.minute >= minute && !(change.isUndone || 'isIgnored' in change || 'undid' in change),
  );
