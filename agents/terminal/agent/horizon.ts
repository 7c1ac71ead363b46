import { horizonTopic } from '@parley/coordination';
import type { Slot } from '../model/index.ts';
import { isSame } from './book.ts';
import type { TerminalContext } from './terminal-context.ts';

/** So that a short look-ahead does not make a step of every minute. */
const LEAST_STEP_MINUTES = 10;

/** False while the coordinator's answer is awaited. */
export function askForHorizon({ terminal, state, coordinator }: TerminalContext): boolean {
  const { askingAt: minute } = state.horizon;
  const advice = minute === null ? undefined : coordinator.adviceOn(horizonTopic, { minute });
  if (minute === null || !advice) return minute === null;
  const { rolling } = advice;
  const nextAt =
    rolling && Math.max(0, minute) + Math.max(LEAST_STEP_MINUTES, Math.ceil(rolling.lookahead / 2));
  state.horizon = {
    askingAt: null,
    rolling,
    nextAt: nextAt !== null && nextAt < terminal.problem.horizon ? nextAt : null,
  };
  return true;
}

/** Whenever the clock moves, the next departures of each line are fixed. */
export function rollHorizon(context: TerminalContext): void {
  const { state, view } = context;
  const { book, minute, terminal } = view;
  const { rolling, nextAt } = state.horizon;
  if (!rolling) return;
  if (nextAt !== null && nextAt <= minute) state.horizon.askingAt = minute;
  const frozen = terminal.problem.destinations.flatMap(({ id }): Slot[] => {
    const coming = book.plan.departures.filter(
      ({ destination, time }) => destination === id && time >= minute,
    );
    const wasFrozen = ({ time }: Slot) =>
      book.frozen.some((slot) => slot.destination === id && slot.time === time);
    return coming
      .filter((slot, place) => place < rolling.fix || wasFrozen(slot))
      .map(({ destination, time }) => ({ destination, time }));
  });
  if (!isSame(frozen, book.frozen)) state.book = { ...book, frozen };
  context.negotiator.planChanged();
}
