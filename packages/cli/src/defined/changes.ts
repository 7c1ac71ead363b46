import {
  type ChangeMethod,
  type Difference,
  describeDifference,
  differencesBetween,
  type Effect,
  type Revision,
  type Sequel,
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
function after(rules: Rules, data: unknown, step: EventTrack['events'][number]): unknown {
  if ('edit' in step) return withDifferences(data, step.edit);
  const outcome = rules.afterEvent(frozenJson(data), step.event, step.minute);
  return 'data' in outcome ? outcome.data : data;
}

function adopt(context: Changing, present: unknown): string[] {
  const differences = differencesBetween(detach(context.state.present), present);
  context.state.present = present;
  context.planChanged();
  return differences.map(describeDifference);
}

function replayed({ setup, state }: Changing): unknown {
  return detach(state.events).reduce((data, each) => after(setup.rules, data, each), detach(state.base));
}

const overlaps = (one: Difference, other: Difference): boolean =>
  one.path.every((step, depth) => (other.path[depth] ?? step) === step);

/** Events are played over the edited file. Where one would hide the edit, as by setting the same value, the edit wins. */
function revise(context: Changing, { before, after: edited }: Revision<DefinedData>, sequel?: Sequel) {
  const { state } = context;
  const differences = differencesBetween(before.content, edited.content);
  const isReplaced = (earlier: Difference) => differences.some((each) => overlaps(each, earlier));
  state.base = withDifferences(detach(state.base), differences);
  state.events = detach(state.events)
    .map((step) => ('edit' in step ? { edit: step.edit.filter((each) => !isReplaced(each)) } : step))
    .filter((step) => !('edit' in step) || step.edit.length > 0);
  const shown = differencesBetween(detach(state.present), replayed(context));
  const hidden = differences.filter((each) => !sequel && !shown.some((other) => overlaps(each, other)));
  if (hidden.length > 0) state.events.push({ edit: hidden });
  return { did: adopt(context, replayed(context)) };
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
    const place = detach(context.state.events).findLastIndex((each) => 'id' in each && each.id === id);
    if (place < 0)
      return {
        refused: `event: ${MOST_REPLAYED} events have come since ${id}, so it can no longer be undone`,
      };
    context.state.events.splice(place, 1);
    return { did: adopt(context, replayed(context)) };
  },
  revise,
};
