import { type Commitment, detach, isSameJson, type Turn } from '@parley/protocol';
import type { Move } from './change-method.ts';
import { type ChangeState, shortened } from './take-change.ts';

/** Undoing an older change still repairs the plan, but no longer knows how it was. */
const MOST_SEQUELS_KEPT = 20;

/** What has moved since the department was last at rest, by key. */
interface OpenSequel {
  /** Of the change that it follows. Null if a peer or the clock has set it off. */
  readonly number: number | null;
  readonly minute: number;
  readonly moves: Record<string, Move>;
  readonly deals: Record<string, Move>;
}

export interface SequelState extends ChangeState {
  sequel: OpenSequel | null;
}

/** How a kind tells of what followed a change. Like an effect, each is a sentence for a person. */
export interface SequelWording<Context, Slot, Item> {
  describeMove(context: Context, move: Move<Slot>): string;
  describeDeal(context: Context, commitment: Commitment<Item>): string;
}

/** Those of two lists of slots that differ. */
export function movesBetween<Slot>(
  before: readonly Slot[],
  after: readonly Slot[],
  keyOf: (slot: Slot) => string,
): Move<Slot>[] {
  if (before === after) return [];
  const olds = new Map(before.map((slot) => [keyOf(slot), slot]));
  const news = new Map(after.map((slot) => [keyOf(slot), slot]));
  return [...new Set([...olds.keys(), ...news.keys()])]
    .map((key) => ({ key, from: olds.get(key) ?? null, to: news.get(key) ?? null }))
    .filter(({ from, to }) => !isSameJson(from, to));
}

/** First plans follow from no change. A slot that moves twice counts once, and one that moves back not at all. */
export function addToSequel(
  state: SequelState,
  minute: number,
  part: 'moves' | 'deals',
  moves: readonly Move[],
): void {
  if (minute < 0 || moves.length === 0) return;
  state.sequel ??= { number: null, minute, moves: {}, deals: {} };
  const known = state.sequel[part];
  for (const move of moves) {
    // No text of a user's may become a key such as `__proto__`.
    const key = `:${move.key}`;
    const { from } = detach(known[key]) ?? move;
    if (isSameJson(from, move.to)) delete known[key];
    else known[key] = { ...move, from };
  }
}

/** Puts the sequel into the log, and keeps it with its change. */
export function closeSequel<Context>(
  wording: SequelWording<Context, unknown, unknown>,
  context: Context,
  state: SequelState,
  report: string,
  turn: Pick<Turn, 'log' | 'archive'>,
): void {
  const open = detach(state.sequel);
  if (!open) return;
  state.sequel = null;
  const { number, minute } = open;
  const sequel = { moves: Object.values(open.moves), deals: Object.values(open.deals) };
  const deals = (sequel.deals as Move<Commitment>[]).flatMap(({ from, to }) => {
    if (from && !to) return `Ended: ${wording.describeDeal(context, from)}`;
    const [was, is] = [from, to].map((each) => each && wording.describeDeal(context, each));
    return is && is !== was ? is : [];
  });
  if (deals.length + (number === null ? 0 : sequel.moves.length) === 0) return;
  const told = {
    deals: shortened(deals),
    moves: shortened(sequel.moves.map((move) => wording.describeMove(context, move))),
  };
  if (number === null) {
    if (
      (state.otherSequels?.push({ minute, after: state.changes.at(-1)?.number ?? 0, ...sequel }) ?? 0) >
      MOST_SEQUELS_KEPT
    )
      state.otherSequels?.shift();
    turn.archive({ report, lists: { otherDeals: [{ minute, ...told }] } });
    return;
  }
  turn.log({ number, ...told });
  const change = state.changes.findLast((each) => each.number === number);
  if (change) change.sequel = sequel;
  const kept = detach(state.changes).flatMap((each, place) => (each.sequel ? place : []));
  for (const place of kept.slice(0, -MOST_SEQUELS_KEPT)) delete state.changes[place]?.sequel;
}
