import { detach } from '@parley/protocol';
import type { Link } from '../model/index.ts';
import { isSame, nightsOf, vehiclesOn } from './book.ts';
import type { Signal } from './deals/contract.ts';
import { draftOf } from './problem-of.ts';
import type { Exchange } from './state.ts';
import { tariffFor } from './tariff.ts';
import { inboundOf, outboundOf } from './terminal.ts';
import type { TerminalContext } from './terminal-context.ts';

/** After this long the terminal goes on with the tariff that it has. */
const TARIFF_PATIENCE_MS = 5000;
const MOST_SIGNALS = 50;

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

const fedByPeers = ({ terminal }: TerminalContext): Link[] =>
  inboundOf(terminal).filter(({ from }) => terminal.peers.includes(from));

export function passOn(context: TerminalContext, signal: Signal): void {
  const neighbours = [
    ...outboundOf(context.terminal).map(({ to }) => to),
    ...fedByPeers(context).map(({ from }) => from),
  ];
  for (const peer of new Set(neighbours)) {
    const exchange = exchangeWith(context, peer);
    if (!signal.via.includes(peer))
      exchange.signals = [...detach(exchange.signals ?? []), signal].slice(-MOST_SIGNALS);
  }
  context.state.isUntold = true;
}

/** What any bulletin has, where there is something to say. The signals count as told. */
function headingFor({ view }: TerminalContext, exchange: Exchange) {
  const [signals, since] = [detach(exchange.signals), view.book.archived.until];
  delete exchange.signals;
  return { ...(signals && { signals }), ...(since > 0 && { since }) };
}

function tellTimetable(context: TerminalContext, link: Link): void {
  const { terminal, state, view, negotiator, turn } = context;
  const { plan, corrections } = view.book;
  const [exchange, vehicles] = [exchangeWith(context, link.to), vehiclesOn(plan, link)];
  const days = nightsOf(terminal, view.book).map(({ end }) => end);
  const sent = detach(exchange.sent);
  if (!exchange.signals && isSame([sent.vehicles, sent.days ?? []], [vehicles, days])) return;
  exchange.sent = { revision: sent.revision + 1, vehicles, ...(days.length > 0 && { days }) };
  state.tariffsAwaitedUntilMs = turn.nowMs + TARIFF_PATIENCE_MS;
  const extras = { ...headingFor(context, exchange), ...(corrections > 0 && { corrections }) };
  negotiator.publish(link.to, { type: 'timetable', ...exchange.sent, vehicles, ...extras });
}

function tellTariff(context: TerminalContext, link: Link): void {
  const { terminal, view, negotiator } = context;
  const exchange = exchangeWith(context, link.from);
  const fed = outboundOf(terminal).filter((next) =>
    link.onward.some(({ destination }) => destination === next.destination),
  );
  if (exchange.heard === 0 || fed.some((next) => isUnanswered(context, next))) return;
  // With no cost of change, which is not the sender's to pay.
  const tariff = {
    revision: exchange.heard,
    perPassenger: tariffFor(draftOf({ ...view, minute: -1 }), view.book, link),
  };
  if (!exchange.signals && isSame(detach(exchange.tariffSent), tariff)) return;
  exchange.tariffSent = tariff;
  negotiator.publish(link.from, { type: 'tariff', ...tariff, ...headingFor(context, exchange) });
}

/** Timetables go down the links. Tariffs go up, each once those that it depends on have come. */
export function tellNeighbours(context: TerminalContext): void {
  for (const link of outboundOf(context.terminal)) tellTimetable(context, link);
  for (const link of fedByPeers(context)) tellTariff(context, link);
}
