import type { Move, Sequel } from '@parley/department';
import type { Assignment } from '../../model/index.ts';
import type { Loan } from '../roster-view.ts';
import type { WardState } from '../state.ts';
import { isAlike } from './choose-way.ts';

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

/** Its moves and deals on some days. */
export function partOf({ moves, deals }: Sequel, isOn: (day: number) => boolean): Sequel {
  const isIn = ({ from, to }: Move) => {
    const slot = (from ?? to) as Assignment | Loan;
    return isOn('item' in slot ? slot.item.day : slot.day);
  };
  return { moves: moves.filter(isIn), deals: deals.filter(isIn) };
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

const isInForce = (change: WardState['changes'][number]): boolean =>
  !(change.isUndone || 'isIgnored' in change || 'undid' in change);

/** A loan that was ended, and then made again under a new id, has not changed. */
function withoutRemade({ moves, deals }: Sequel): Sequel {
  const left = [...(deals as readonly Move<Loan>[])];
  for (const ended of left.filter(({ to }) => !to)) {
    const remade = left.find(({ from, to }) => !from && to && ended.from && isAlike(to, ended.from));
    if (remade) for (const deal of [ended, remade]) left.splice(left.indexOf(deal), 1);
  }
  return { moves, deals: left };
}

/**
 * Where an earlier change has been undone since this one, the roster from just before this one is no longer the one to
 * go back to. If all since that earlier change is undone, the roster from before it is.
 */
export function sequelToTakeBack(changes: WardState['changes'], id: string, own: Sequel): Sequel {
  const target = changes.findLast((change) => change.id === id);
  if (!target) return own;
  let first = target.number;
  for (const change of changes.toReversed())
    if (change.number > first && 'undid' in change) first = Math.min(first, change.undid);
  if (first === target.number) return own;
  const since = changes.filter(({ number }) => number >= first);
  if (since.some((change) => change !== target && isInForce(change))) return { ...own, isAlone: false };
  return withoutRemade(joinSequels(since.flatMap(({ sequel }) => sequel ?? [])));
}

/** Whether one of the ward's own changes from that minute on is in force. */
export const hasChangedSince = (changes: WardState['changes'], minute: number): boolean =>
  changes.some((change) => change.minute >= minute && isInForce(change));
