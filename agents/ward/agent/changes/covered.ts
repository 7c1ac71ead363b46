import { isDeepStrictEqual } from 'node:util';
import type { Effect, TakenEvent } from '@parley/department';
import type { WardEvent } from '../events.ts';
import type { Statement } from '../present/facts.ts';
import type { WardContext } from '../ward-context.ts';
import { addFacts } from './record-facts.ts';

const inFull = (event: WardEvent): WardEvent =>
  event.type === 'absence' ? { ...event, to: event.to ?? event.from } : { ...event };

/**
 * For a report that alters nothing, as an earlier one says as much. It is kept, unless it only repeats one: whoever
 * undoes a report that was sent twice means both.
 */
export function keepCovered(
  context: WardContext,
  taken: TakenEvent<WardEvent>,
  statements: readonly Statement[],
  { why, until }: { readonly why: string; readonly until: number },
): Effect {
  const isRepeat = context
    .view()
    .state.changes.some(
      (change) =>
        'event' in change &&
        !change.isUndone &&
        isDeepStrictEqual(inFull(change.event as WardEvent), inFull(taken.event)),
    );
  if (isRepeat) return { ignored: why };
  addFacts(context, taken, statements);
  const covered = `${why}; this counts if the earlier report is taken back`;
  return { did: [covered], covered, until };
}
