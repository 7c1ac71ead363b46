import { detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { hasOwnPlanning } from '../agenda.ts';
import { madeLegal } from '../made-legal.ts';
import type { Site } from '../site.ts';
import type { SiteContext } from '../site-context.ts';
import type { Participation } from '../state.ts';
import { firstMessage, NO_TALLY, type WindowRoundMessage } from './supply-contract.ts';
import { type Member, sharedOut, surveyed, tallied, withWindows } from './windows.ts';
import { windowsTopic } from './windows-topic.ts';
import { bookFor, wishedBy } from './wishes.ts';

const newParticipation = (message: WindowRoundMessage | null): Participation => ({
  baton: message,
  isDone: false,
  hasJoined: false,
  latest: null,
  last: null,
  best: null,
});

/** The first site of a supply chain opens its first negotiation, and the others wait for it. */
export const firstParticipation = ({ id, supplyChain }: Site): Participation | null =>
  supplyChain && newParticipation(supplyChain.sites[0] === id ? firstMessage(supplyChain, 1, true) : null);

function memberOf({ site, book, turn }: SiteContext): Member {
  const supplies = site.supplyChain?.supplies.map((supply, number) => ({ ...supply, number })) ?? [];
  const at = (end: 'from' | 'to') => supplies.filter((supply) => supply[end].agent === site.id);
  return { site, book, minute: Math.max(0, turn.minute), incoming: at('to'), outgoing: at('from') };
}

/** For the first site of a supply chain. Once a minute at most, so that repairs and negotiations never feed each other. */
export function reopenWindows(context: SiteContext): void {
  const { site, state, turn } = context;
  if (!site.supplyChain || state.talks || state.records.windows?.minute === turn.minute) return;
  const negotiation = Math.max(state.windowsAgreed, state.windowsHeard) + 1;
  takeRoundMessage(context, firstMessage(site.supplyChain, negotiation, state.windowsAgreed === 0));
}

/** What was being solved for it is dropped with it. */
export function leaveNegotiation(context: SiteContext): void {
  if (context.state.job?.purpose.type === 'windows') context.cancelJob();
  context.state.talks = null;
}

/** Every site of the supply chain waits for the round message, so all are told. */
function breakOff(context: SiteContext, negotiation: number): void {
  const { site, state, negotiator } = context;
  leaveNegotiation(context);
  state.windowsHeard = negotiation + 1;
  context.remark(
    'talks on delivery windows are broken off, since a site cannot read them; check the supplies',
  );
  for (const id of site.supplyChain?.sites ?? [])
    if (id !== site.id) negotiator.publish(id, { type: 'baton', baton: { negotiation } });
}

export function takeRoundMessage(
  context: SiteContext,
  message: WindowRoundMessage | Pick<WindowRoundMessage, 'negotiation'>,
): void {
  const { state } = context;
  if (message.negotiation < state.windowsHeard) return;
  if (!('pass' in message)) {
    breakOff(context, message.negotiation);
    return;
  }
  // A site's very first negotiation waits for its message from the start.
  if (message.negotiation > Math.max(1, state.windowsHeard)) leaveNegotiation(context);
  state.windowsHeard = message.negotiation;
  if (state.talks) state.talks.baton = message;
  else state.talks = newParticipation(message);
}

/** A restored site may have lost the message, or the windows settled since. The first site begins again. */
export function restartNegotiation(context: SiteContext): void {
  const { site, state, turn } = context;
  if (site.supplyChain?.sites[0] !== site.id) return;
  const negotiation = Math.max(Math.ceil(turn.nowMs), state.windowsHeard + 2);
  takeRoundMessage(context, firstMessage(site.supplyChain, negotiation, state.windowsAgreed === 0));
}

/** After a repair that has cost something, if the site still waits for parts. */
export function askForNewWindows(context: SiteContext): void {
  const { site, book, negotiator, turn } = context;
  const [first] = site.supplyChain?.sites ?? [];
  if (first === undefined || site.peers.length === 0) return;
  const awaited = new Set(memberOf(context).incoming.map(({ to }) => to.order));
  if (book.plan.operations.some(({ order, start }) => awaited.has(order) && start >= turn.minute))
    negotiator.publish(first, { type: 'reopen' });
}

/** Hands the round message to the next site. False at the end of the line, where it stays. */
function handOn(context: SiteContext, participation: Participation, message: WindowRoundMessage) {
  const sites = context.site.supplyChain?.sites ?? [];
  const next = sites[sites.indexOf(context.site.id) + message.direction];
  participation.baton = next === undefined ? message : null;
  if (next !== undefined) context.negotiator.publish(next, { type: 'baton', baton: message });
  return next !== undefined;
}

/** The coordinator names the paper's case and says whether to go on. Sites that do not trade stop at a compatible plan. */
function endRound(context: SiteContext, participation: Participation, message: WindowRoundMessage): void {
  const rounds = [...message.rounds, message.tally];
  const advice = context.coordinator.adviceOn(windowsTopic, {
    negotiation: message.negotiation,
    supplies: message.windows.length,
    rounds,
  });
  if (!advice) return;
  const isFinal = advice.isFinal || (context.site.peers.length === 0 && message.tally.clash === 0);
  const best =
    advice.best === message.rounds.length ? { round: advice.best, arrivals: message.arrivals } : message.best;
  const pass = isFinal ? 'settle' : message.direction === 1 ? 'backward' : 'forward';
  const direction = message.direction === 1 ? -1 : 1;
  const cases = [...message.cases, advice.case];
  participation.baton = { ...message, pass, direction, rounds, best, tally: NO_TALLY, cases };
  participation.isDone = false;
}

function settle(context: SiteContext, participation: Participation, message: WindowRoundMessage): void {
  const { state } = context;
  const { arrivals, round } = message.best;
  const windows = message.windows.map((window, number) => ({ ...window, wanted: arrivals[number] ?? 0 }));
  const book = withWindows(memberOf(context), { ...message, windows }, arrivals);
  state.records.windows = { minute: context.turn.minute, cases: message.cases, round };
  state.windowsAgreed = message.negotiation;
  handOn(context, participation, message);
  // A change that came meanwhile has made the plans of the rounds out of date.
  const legal = participation.isOutdated && madeLegal(context.site, book, context.turn.minute);
  for (const text of legal ? legal.remarks : []) context.remark(text);
  context.adopt(legal ? legal.book : { ...book, plan: detach(participation.best) ?? book.plan });
  state.talks = null;
}

function startPass(context: SiteContext, participation: Participation, given: WindowRoundMessage): void {
  const member = memberOf(context);
  const message = given.pass === 'share' ? { ...given, windows: sharedOut(member, given) } : given;
  const book = bookFor(member, message);
  const earlier = detach(message.pass === 'backward' ? participation.best : participation.latest);
  const plan = (!participation.isOutdated && earlier) || book.plan;
  participation.baton = message;
  const { problem, options } = context.replan({ ...book, plan }, 'windows');
  const isUnderWay = context.turn.minute >= 0 && message.pass === 'forward';
  context.startReplans({ type: 'windows' }, [
    { problem, options: { ...options, ...(isUnderWay && { reference: context.book.plan }) } },
  ]);
}

/** The first negotiation goes on to share out the windows. A later one takes the present plans as its first round. */
function survey(context: SiteContext, participation: Participation, given: WindowRoundMessage): void {
  const member = memberOf(context);
  const message = { ...given, windows: surveyed(member, given) };
  if (message.isFirst) {
    if (!handOn(context, participation, message))
      participation.baton = { ...message, pass: 'share', direction: -1 };
    return;
  }
  participation.last = { round: 0, plan: member.book.plan };
  participation.isDone = !handOn(context, participation, tallied(member, message, member.book.plan));
}

function join({ state, negotiator }: SiteContext, participation: Participation): boolean {
  if (participation.hasJoined) return true;
  if (!participation.baton || state.round || hasOwnPlanning(state)) return false;
  negotiator.withdrawDefinitiveBids();
  participation.hasJoined = negotiator.holds().length === 0;
  return participation.hasJoined;
}

export function negotiateWindows(context: SiteContext): void {
  const { state } = context;
  while (state.talks?.baton && !state.job && !state.round && join(context, state.talks)) {
    const participation = state.talks;
    const message = detach(state.talks.baton);
    if (participation.last?.round === message.best.round && participation.last.round < message.rounds.length)
      participation.best = detach(participation.last.plan);
    if (participation.isDone) {
      endRound(context, participation, message);
      if (participation.isDone) return;
    } else if (message.pass === 'settle') {
      settle(context, participation, message);
    } else if (message.pass === 'survey') {
      survey(context, participation, message);
    } else {
      startPass(context, participation, message);
    }
  }
}

export function takePass(context: SiteContext, [plan]: readonly [ShopPlan]): void {
  const participation = context.state.talks;
  if (!participation?.baton) return;
  const [message, member] = [detach(participation.baton), memberOf(context)];
  participation.latest = plan;
  if (message.pass !== 'backward') {
    participation.last = { round: message.rounds.length, plan };
    participation.isDone = !handOn(context, participation, tallied(member, message, plan));
    return;
  }
  const windows = wishedBy(member, message, plan, detach(participation.best) ?? plan);
  const wished = { ...message, windows };
  if (!handOn(context, participation, wished))
    participation.baton = { ...wished, pass: 'forward', direction: 1 };
}
