import { detach } from '@parley/protocol';
import type { Link } from '../model/index.ts';
import { draftOf, isSame, vehiclesOn } from './book.ts';
import type { Exchange } from './state.ts';
import { tariffFor } from './tariff.ts';
import { inboundOf, outboundOf } from './terminal.ts';
import type { TerminalContext } from './terminal-context.ts';

/** After this long the terminal goes on with the tariff that it has. */
const TARIFF_PATIENCE_MS = 5000;

export function exchangeWith({ state }: TerminalContext, peer: string): Exchange {
  state.exchanges[peer] ??= {
    sent: { revision: 0, vehicles: null },
    answered: 0,
    heard: 0,
    tariffSent: null,
  };
  return state.exchanges[peer];
}

function isUnanswered(context: TerminalContext, { to }: Link): boolean {
  const { sent, answered } = exchangeWith(context, to);
  return context.terminal.peers.includes(to) && answered < sent.revision;
}

/** A tariff from before our last change would make undoing that change look like a saving. */
export function awaitsTariffs(context: TerminalContext): boolean {
  const { terminal, state, turn } = context;
  const isAwaited = () => outboundOf(terminal).some((link) => isUnanswered(context, link));
  const untilMs = state.tariffsAwaitedUntilMs;
  if (untilMs !== null && (untilMs <= turn.nowMs || !isAwaited())) state.tariffsAwaitedUntilMs = null;
  return state.tariffsAwaitedUntilMs !== null;
}

/** Timetables go down the links. Tariffs go up, each once those that it depends on have come. */
export function tellNeighbours(context: TerminalContext): void {
  const { terminal, state, view, negotiator, turn } = context;
  for (const link of outboundOf(terminal)) {
    const [exchange, vehicles] = [exchangeWith(context, link.to), vehiclesOn(view.book.plan, link)];
    if (isSame(detach(exchange.sent).vehicles, vehicles)) continue;
    exchange.sent = { revision: exchange.sent.revision + 1, vehicles };
    state.tariffsAwaitedUntilMs = turn.nowMs + TARIFF_PATIENCE_MS;
    negotiator.publish(link.to, { type: 'timetable', revision: exchange.sent.revision, vehicles });
  }
  for (const link of inboundOf(terminal).filter(({ from }) => terminal.peers.includes(from))) {
    const exchange = exchangeWith(context, link.from);
    const fed = outboundOf(terminal).filter((next) =>
      link.onward.some(({ destination }) => destination === next.destination),
    );
    if (exchange.heard === 0 || fed.some((next) => isUnanswered(context, next))) continue;
    // With no cost of change, which is not the sender's to pay.
    const tariff = {
      revision: exchange.heard,
      perPassenger: tariffFor(draftOf({ ...view, minute: -1 }), view.book, link),
    };
    if (isSame(detach(exchange.tariffSent), tariff)) continue;
    exchange.tariffSent = tariff;
    negotiator.publish(link.from, { type: 'tariff', ...tariff });
  }
}
