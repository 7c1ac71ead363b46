import { pricesTopic, rounded } from '@parley/coordination';
import { detach } from '@parley/protocol';
import { sort } from 'd3-array';
import type { WardContext } from '../ward-context.ts';
import { allOf, type Bulletin } from './bulletins.ts';
import { advanceChain, proposeChain } from './chain.ts';
import { admit, curvesByGood } from './goods.ts';
import { isLastRoundOver, scaleOf, softRoundsOf } from './rounds.ts';
import type { Session } from './state.ts';
import { serves } from './wishes.ts';

/** For a member's entry, and for its turn. */
const TIMEOUT_MS = 30_000;

function open(context: WardContext): void {
  const { ward, state, negotiator, turn } = context;
  const { market } = state;
  if (!market.requests) return;
  const { from, days } = detach(market.requests);
  const present = [ward.id, ...from, ...negotiator.reachablePeers()];
  const invited = (ward.circle ?? []).filter((id) => present.includes(id));
  market.requests = null;
  market.opened += 1;
  market.session = {
    days,
    invited,
    phase: 'entering',
    awaited: [...invited],
    untilMs: turn.nowMs + TIMEOUT_MS,
    members: [],
    goods: [],
    prices: [],
    stiffness: null,
    round: 0,
    hasMoved: false,
  };
  for (const id of invited) context.send(id, { type: 'opening', market: market.opened, days });
}

function close(context: WardContext, session: Session): void {
  const { market } = context.state;
  for (const id of session.invited) context.send(id, { type: 'closing', market: market.opened });
  context.turn.note('market closed', { members: session.members.length, rounds: session.round });
  market.session = null;
}

function startTurn(context: WardContext, session: Session): void {
  const { members, goods, prices, stiffness, awaited } = detach(session);
  const member = members.find(({ id }) => id === awaited[0]);
  if (!member) {
    Object.assign(session, { phase: 'pricing', round: session.round + 1, untilMs: null });
    return;
  }
  const rest = members.filter((other) => other !== member);
  const others = curvesByGood(rest, goods.length);
  // A stiffness that varies from slot to slot breaks ties.
  const varied = () => rounded((stiffness ?? 0) * (0.5 + context.turn.random()));
  session.untilMs = context.turn.nowMs + TIMEOUT_MS;
  context.send(member.id, {
    type: 'turn',
    market: context.state.market.opened,
    members: members.map(({ id }) => id),
    curves: member.goods.flatMap((good) => others[good] ?? []),
    prices: stiffness === null ? null : member.goods.map((good) => [prices[good] ?? 0, varied()]),
  });
}

function startRound(context: WardContext, session: Session): void {
  const { ward, coordinator, turn } = context;
  const seen = detach(session);
  const { members, round, prices } = seen;
  const rounds = softRoundsOf(ward, seen);
  if (isLastRoundOver(seen, rounds)) {
    session.phase = 'committing';
    proposeChain(context, members);
    return;
  }
  const goods = curvesByGood(members, seen.goods.length).map((curve, good) => ({
    price: prices[good] ?? 0,
    curve,
  }));
  const advice = coordinator.adviceOn(pricesTopic, { round, rounds, scale: scaleOf(ward, seen), goods });
  if (!advice) return;
  const awaited = sort(members, () => turn.random()).map(({ id }) => id);
  Object.assign(session, { ...advice, phase: 'planning', awaited, hasMoved: false });
  startTurn(context, session);
}

export function takeFromMember(
  context: WardContext,
  from: string,
  bulletin: Bulletin<'request' | 'entry' | 'reply' | 'withdrawal'>,
): void {
  const { market } = context.state;
  const { session, requests } = market;
  if (bulletin.type === 'request') {
    const days = requests ? allOf(detach(requests.days), bulletin.days) : bulletin.days;
    // One that crossed the opening needs no market of its own.
    const isServed =
      session?.phase === 'entering' &&
      session.invited.includes(from) &&
      serves(detach(session.days), bulletin.days);
    if (!isServed) market.requests = { from: [...(requests?.from ?? []), from], days };
    return;
  }
  if (bulletin.market !== market.opened || !session?.awaited.includes(from)) return;
  session.awaited = session.awaited.filter((id) => id !== from);
  if (session.phase === 'entering') {
    if (bulletin.type === 'entry') admit(session, from, bulletin);
    return;
  }
  const member = session.members.find(({ id }) => id === from);
  if (bulletin.type !== 'reply' || !member) {
    close(context, session);
    return;
  }
  Object.assign(member, { curves: bulletin.curves, lent: bulletin.lent });
  session.hasMoved ||= bulletin.hasMoved;
  startTurn(context, session);
}

/** Takes the market as far as the answers so far allow. A member that falls silent ends it. */
export function chairMarket(context: WardContext): void {
  const { state, turn } = context;
  if (!state.market.session) open(context);
  const { session } = state.market;
  if (!session) return;
  const isOverdue = () => (session.untilMs ?? Infinity) <= turn.nowMs;
  if (session.phase === 'entering' && (isOverdue() || session.awaited.length === 0))
    Object.assign(session, { phase: 'pricing', awaited: [], untilMs: null });
  const isPointless =
    session.phase === 'pricing' && (session.members.length < 2 || session.goods.length === 0);
  if (session.phase === 'pricing' && !isPointless) startRound(context, session);
  const isDone = session.phase === 'committing' && advanceChain(context);
  const isAbandoned = session.phase === 'planning' && isOverdue();
  if (!(isDone || isPointless || isAbandoned)) return;
  close(context, session);
  open(context);
}
