import {
  type ChangeMethod,
  describeDifference,
  differencesBetween,
  type Effect,
  type TakenEvent,
  withDifferences,
} from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { frozenJson } from './frozen-json.ts';
import type { Rules } from './rules.ts';
import type { DefinedData, EventTrack } from './state.ts';

/** Older events become a part of the base, and can no longer be undone. */
const MOST_REPLAYED = 500;

/** For a running department, and for checking a scenario's events. */
export interface Changing {
  readonly setup: { readonly rules: Rules };
  readonly state: EventTrack;
  planChanged(): void;
}

/** An event that no longer fits is left out. */
function after(rules: Rules, data: unknown, { event, minute }: TakenEvent<unknown>): unknown {
  const outcome = rules.afterEvent(frozenJson(data), event, minute);
  return 'data' in outcome ? outcome.data : data;
}

function adopt(context: Changing, present: unknown): string[] {
  const differences = differencesBetween(detach(context.state.present), present);
  context.state.present = present;
  context.planChanged();
  return differences.map(describeDifference);
}

function replay(context: Changing): string[] {
  const { base, events } = detach(context.state);
  return adopt(
    context,
    events.reduce((data, each) => after(context.setup.rules, data, each), base),
  );
}

function take(context: Changing, taken: TakenEvent<unknown>): Effect {
  const { setup, state } = context;
  const outcome = setup.rules.afterEvent(detach(state.present), taken.event, taken.minute);
  if ('cause' in outcome) {
    addTo(state.refusedEvents, { minute: taken.minute, cause: outcome.cause });
    return { refused: outcome.cause };
  }
  const did = adopt(context, outcome.data);
  if (did.length === 0) return { ignored: 'the data is the same after it' };
  const oldest = state.events.push(taken) > MOST_REPLAYED ? detach(state.events.shift()) : undefined;
  if (oldest) state.base = after(setup.rules, detach(state.base), oldest);
  return { did };
}

/** The present data is the file's with the events played over it again, so `onEvent` needs no inverse. */
export const definedChanges: ChangeMethod<Changing, DefinedData, unknown> = {
  take,
  undo(context, { id }) {
    const place = detach(context.state.events).findLastIndex((each) => each.id === id);
    if (place < 0)
      return {
        refused: `event: ${MOST_REPLAYED} events have come since ${id}, so it can no longer be undone`,
      };
    context.state.events.splice(place, 1);
    return { did: replay(context) };
  },
  revise(context, { differences }) {
    context.state.base = withDifferences({ content: detach(context.state.base) }, differences).content;
    return { did: replay(context) };
  },
};
