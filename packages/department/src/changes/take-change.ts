import { type Change, detach, type Presence, type Turn } from '@parley/protocol';
import type { ChangeMethod, Effect, Sequel } from './change-method.ts';
import { type Difference, differencesBetween, reversed, withDifferences } from './differences.ts';

/** A change can be undone for so long after the last minute that it bears on. */
const UNDO_MINUTES = 14 * 1440;
const MOST_UNDOABLE = 1000;
const MOST_SENTENCES = 200;

type Subject<Event> =
  | { readonly event: Event }
  | { readonly presence: Presence }
  | { differences: readonly Difference[] }
  /** The number of the change that it took back. */
  | { readonly undid: number }
  | { readonly isIgnored: true };

/** A change that can still be undone. The whole log is in the archive. */
type OpenChange<Event = unknown> = Subject<Event> & {
  readonly number: number;
  readonly id: string;
  readonly minute: number;
  until: number;
  isUndone: boolean;
  memo?: unknown;
  sequel?: Sequel;
  /** The next change came before the department was at rest, so that one's sequel is this one's too. */
  sharesSequel?: boolean;
};

/** The part of a state that changes work on. */
export interface ChangeState<Data = unknown, Event = unknown> {
  /** The data file, as it was last taken in. What has been reported since lies elsewhere in the state. */
  data: Data;
  changes: OpenChange<Event>[];
  /** The last few that peers set off, for a kind that goes back on them. Each came `after` the change of that number. */
  otherSequels?: (Sequel & { readonly minute: number; readonly after: number })[];
}

export const shortened = (sentences: readonly string[]): string[] =>
  sentences.length > MOST_SENTENCES
    ? [...sentences.slice(0, MOST_SENTENCES), `… and ${sentences.length - MOST_SENTENCES} more`]
    : [...sentences];

function joined(earlier: Sequel['moves'], later: Sequel['moves']): Sequel['moves'] {
  const moves = new Map(earlier.map((move) => [move.key, move]));
  for (const move of later) moves.set(move.key, { ...move, from: (moves.get(move.key) ?? move).from });
  return [...moves.values()];
}

function sequelOf([change, ...later]: readonly OpenChange[]): Sequel {
  const { moves = [], deals = [] } = change?.sequel ?? {};
  if (!change?.sharesSequel) return { moves, deals };
  const next = sequelOf(later);
  return { moves: joined(moves, next.moves), deals: joined(deals, next.deals) };
}

const isInForce = (change: OpenChange): boolean =>
  !(change.isUndone || 'isIgnored' in change || 'undid' in change);

function isAlone(changes: readonly OpenChange[], place: number): boolean {
  const first = changes.slice(0, place).findLastIndex(({ sharesSequel }) => !sharesSequel) + 1;
  return !changes.some((change, other) => other >= first && other !== place && isInForce(change));
}

/** A change that was undone and then put in force again has the sequel of that last time. */
function sequelToUndo(
  changes: readonly OpenChange[],
  others: NonNullable<ChangeState['otherSequels']>,
  first: number,
): Sequel {
  const chain = [changes[first]?.number];
  for (const change of changes.slice(first))
    if ('undid' in change && chain.includes(change.undid)) chain.push(change.number);
  const place = changes.findLastIndex(({ number }) => chain.includes(number));
  const { number = 0, minute } = changes[place] ?? {};
  const later = others.filter((other) => other.minute === minute && other.after >= number);
  return { ...sequelOf(changes.slice(place)), isAlone: isAlone(changes, place), later };
}

/** Takes one department's changes, and keeps what undoing them needs. One for each change. */
class ChangeTaker<Context, Data, Event> {
  constructor(
    private readonly method: ChangeMethod<Context, Data, Event>,
    private readonly context: Context,
    private readonly state: ChangeState<Data, Event>,
    private readonly turn: Pick<Turn, 'minute' | 'log'>,
  ) {}

  take(change: Change<Event>): [Effect, Subject<Event>] {
    const { method, context, state, turn } = this;
    if ('event' in change) {
      const { id, event } = change;
      return [method.take(context, { id, event, minute: turn.minute }), { event }];
    }
    if ('presence' in change) {
      const { id, presence } = change;
      const effect = method.presence?.take(context, { id, event: presence, minute: turn.minute });
      return [
        effect ?? { ignored: 'one planner plans for every department, from start to end' },
        { presence },
      ];
    }
    if ('revise' in change) {
      const [effect, differences] = this.#revise(change.revise.data as Data, change.id, false);
      return [effect, { differences }];
    }
    const place = detach(state.changes).findLastIndex(({ id }) => id === change.undo);
    const target = state.changes[place];
    if (!target) {
      const refused = `event: no change has the id "${change.undo}", or it has been over for more than two weeks`;
      return [{ refused }, { isIgnored: true }];
    }
    const sequel = sequelToUndo(detach(state.changes), detach(state.otherSequels) ?? [], place);
    return [this.#setUndone(target, true, sequel), { undid: target.number }];
  }

  #revise(data: Data, id: string, isUndone: boolean, sequel?: Sequel): [Effect, Difference[]] {
    const { method, context, state } = this;
    const open = (each: Data) => method.openPartOf?.(context, each) ?? each;
    const [before, after] = [open(detach(state.data)), open(data)];
    const differences = differencesBetween(before, after, method.keyOf);
    if (differences.length === 0) return [{ ignored: 'the department has this data already' }, []];
    const revision = { id, isUndone, before, after, differences };
    const refused = method.faultIn?.(context, revision);
    if (refused) return [{ refused }, []];
    state.data = after;
    return [method.revise(context, revision, sequel), differences];
  }

  #setUndone(target: OpenChange<Event>, isUndone: boolean, sequel: Sequel): Effect {
    if (target.isUndone === isUndone)
      return { ignored: `${target.id} is ${isUndone ? 'undone' : 'in force'} already` };
    const effect = this.#reverse(target, sequel);
    if (!('did' in effect)) return effect;
    target.isUndone = isUndone;
    this.turn.log({ number: target.number, undone: isUndone });
    return { did: effect.did, until: target.until };
  }

  #reverse(target: OpenChange<Event>, sequel: Sequel): Effect {
    const { method, context, state } = this;
    const seen = detach(target);
    if ('isIgnored' in seen)
      return { ignored: `${seen.id} changed nothing, so there is nothing to take back` };
    if ('undid' in seen) {
      const earlier = state.changes.find(({ number }) => number === seen.undid);
      if (earlier) return this.#setUndone(earlier, seen.isUndone, sequel);
      return { refused: `event: what ${seen.id} took back has been over for more than two weeks` };
    }
    if ('differences' in seen) {
      const differences = seen.isUndone ? seen.differences : reversed(seen.differences);
      const data = withDifferences(detach(state.data), differences, { keyOf: method.keyOf, yields: true });
      const [effect] = this.#revise(data, seen.id, !seen.isUndone, sequel);
      return 'ignored' in effect
        ? { ignored: `later edits have replaced all that ${seen.id} changed` }
        : effect;
    }
    if ('presence' in seen) {
      const taken = { id: seen.id, event: seen.presence, minute: seen.minute };
      const effect = seen.isUndone
        ? method.presence?.take(context, taken)
        : method.presence?.undo(context, taken, sequel);
      return effect ?? { did: [] };
    }
    const { id, event, minute, memo } = seen;
    if (!seen.isUndone) return method.undo(context, { id, event, minute, memo }, sequel);
    const effect = method.take(context, { id, event, minute });
    if ('did' in effect) target.memo = effect.memo;
    return effect;
  }
}

/** Lets the kind take a change, logs what it did, and keeps it for undoing. */
export function takeChange<Context, Data, Event>(
  method: ChangeMethod<Context, Data, Event>,
  context: Context,
  state: ChangeState<Data, Event>,
  change: Change<Event>,
  turn: Pick<Turn, 'minute' | 'log'>,
): Effect {
  const [{ number, id }, { minute }] = [change, turn];
  const known = detach(state.changes);
  const isOpen = ({ until }: OpenChange, place: number) =>
    until + UNDO_MINUTES >= minute && known.length - place < MOST_UNDOABLE;
  for (const place of [...known.keys()].reverse())
    if (!isOpen(known[place] as OpenChange, place)) state.changes.splice(place, 1);

  const [effect, subject] = new ChangeTaker(method, context, state, turn).take(change);
  const head = { number, id, minute, isUndone: false };
  if ('did' in effect) {
    const { did, memo, covered, until = minute } = effect;
    state.changes.push({
      ...head,
      ...subject,
      until: Math.max(minute, until),
      ...(memo !== undefined && { memo }),
    });
    const told = did.length > 0 ? did : ['Nothing that is still to be planned is different'];
    turn.log(
      covered === undefined
        ? { number, effect: shortened(told) }
        : { number, ignored: covered, isKept: true },
    );
  } else {
    state.changes.push({ ...head, isIgnored: true, until: minute });
    turn.log(
      'ignored' in effect ? { number, ...effect } : { number, ignored: effect.refused, isRefused: true },
    );
  }
  return effect;
}
