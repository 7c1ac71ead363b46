import { detach, type Presence } from '@parley/protocol';
import type { ChangeMethod } from './changes/change-method.ts';
import type { AnyContext, AnyKind } from './department-kind.ts';

/** Older joins and leaves can no longer take effect again when later ones are undone. */
const MOST_PRESENCES = 50;

export const presentPartnersOf = (kind: AnyKind, { state }: AnyContext): string[] =>
  Object.entries(detach(kind.negotiationsOf(state).peers)).flatMap(([id, { hasLeft }]) =>
    hasLeft ? [] : id,
  );

/** Lets the kind end what still binds it to those with whom it no longer deals. */
export function keepApart(kind: AnyKind, context: AnyContext): string[] {
  const dealings = kind.negotiationsOf(context.state);
  const { presence, away = [] } = dealings;
  const dropped = Object.entries(detach(dealings.peers)).flatMap(([id, { hasLeft }]) =>
    hasLeft || presence?.isAway ? id : [],
  );
  const leavers = away.filter((id) => !dropped.includes(id));
  return dropped.length + leavers.length === 0 ? [] : (kind.partWith?.(context, { dropped, leavers }) ?? []);
}

const isAwayNow = (kind: AnyKind, { state }: AnyContext): boolean =>
  kind.negotiationsOf(state).presence?.isAway ?? false;

/** Makes the last join or leave that is in force hold. */
function follow(kind: AnyKind, context: AnyContext): string[] {
  const { setup, state, negotiator } = context;
  const isAway = state.presences?.at(-1)?.isAway ?? false;
  if (isAway === isAwayNow(kind, context))
    return [
      `${setup.id} ${isAway ? 'stays away' : 'goes on dealing'}, because of its other joins and leaves`,
    ];
  negotiator.withdrawDefinitiveBids();
  negotiator.setAway(isAway);
  if (!isAway) return [`${setup.id} deals with the other departments from now on`];
  return [`${setup.id} has left, and plans alone from now on`, ...keepApart(kind, context)];
}

/** Joins and leaves, as changes. What a leave has ended is not put back by an undo, but negotiated again. */
export const presenceChanges = (kind: AnyKind): ChangeMethod<AnyContext, object, Presence>['presence'] => ({
  take(context, { id, event, minute }) {
    const { setup, state } = context;
    const isAway = event === 'leave';
    const known = detach(state.presences) ?? [{ id: null, minute: 0, isAway: isAwayNow(kind, context) }];
    const place = known.findLastIndex((each) => each.minute <= minute) + 1;
    if (place === known.length && isAway === isAwayNow(kind, context))
      return { ignored: `${setup.id} ${isAway ? 'is away' : 'takes part'} already` };
    state.presences = known.toSpliced(place, 0, { id, minute, isAway }).slice(-MOST_PRESENCES);
    return { did: follow(kind, context) };
  },
  undo(context, { id }) {
    const { state } = context;
    state.presences = detach(state.presences)?.filter((each, place) => place === 0 || each.id !== id);
    return { did: follow(kind, context) };
  },
});
