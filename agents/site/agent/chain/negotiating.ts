import { detach } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { hasOwnPlanning } from '../agenda.ts';
import type { SiteContext } from '../site-context.ts';
import type { Talks } from '../state.ts';
import { type Baton, type Chain, firstBaton, NO_TALLY, suppliesAt } from './chain-contract.ts';
import { type Link, sharedOut, surveyed, tallied, withWindows } from './windows.ts';
import { windowsTopic } from './windows-topic.ts';
import { bookFor, wishedBy } from './wishes.ts';

export const newTalks = (baton: Baton | null): Talks => ({
  baton,
  isDone: false,
  hasJoined: false,
  latest: null,
  last: null,
  best: null,
});

const linkOf = ({ site, book, turn }: SiteContext, chain: Chain): Link => ({
  site,
  chain,
  book,
  minute: Math.max(0, turn.minute),
});

/** For the first site of a chain. Once a minute at most, so that repairs and negotiations never feed each other. */
export function reopenWindows(context: SiteContext): void {
  const { site, state, turn } = context;
  if (!site.chain || state.talks || state.records.windows?.minute === turn.minute) return;
  const negotiation = Math.max(state.windowsAgreed, state.windowsHeard) + 1;
  takeBaton(context, firstBaton(site.chain, negotiation, state.windowsAgreed === 0));
}

/** What was being solved for them is dropped with them. */
export function dropTalks(context: SiteContext): void {
  if (context.state.job?.purpose.type === 'windows') context.cancelJob();
  context.state.talks = null;
}

/** Every site of the chain waits for the baton, so all are told. */
function breakOff(context: SiteContext, negotiation: number): void {
  const { site, state, negotiator } = context;
  dropTalks(context);
  state.windowsHeard = negotiation + 1;
  context.remark(
    'talks on delivery windows are broken off, since a site cannot read them; check the supplies',
  );
  for (const id of site.chain?.sites ?? [])
    if (id !== site.id) negotiator.publish(id, { type: 'baton', baton: { negotiation } });
}

export function takeBaton(context: SiteContext, baton: Baton | Pick<Baton, 'negotiation'>): void {
  const { state } = context;
  if (baton.negotiation < state.windowsHeard) return;
  if (!('pass' in baton)) {
    breakOff(context, baton.negotiation);
    return;
  }
  // A site's very first talks wait for their baton from the start.
  if (baton.negotiation > Math.max(1, state.windowsHeard)) dropTalks(context);
  state.windowsHeard = baton.negotiation;
  if (state.talks) state.talks.baton = baton;
  else state.talks = newTalks(baton);
}

/** A restored site may have lost the baton, or the windows that were settled since. The chain's first site begins again. */
export function restartTalks(context: SiteContext): void {
  const { site, state, turn } = context;
  if (site.chain?.sites[0] !== site.id) return;
  const negotiation = Math.max(Math.ceil(turn.nowMs), state.windowsHeard + 2);
  takeBaton(context, firstBaton(site.chain, negotiation, state.windowsAgreed === 0));
}

/** After a repair that has cost something, if the site still waits for parts. */
export function askForNewWindows({ site, book, negotiator, turn }: SiteContext): void {
  const [first] = site.chain?.sites ?? [];
  const awaited = new Set(site.chain ? suppliesAt(site.chain, 'to', site.id).map(({ to }) => to.order) : []);
  if (
    first !== undefined &&
    site.peers.length > 0 &&
    book.plan.operations.some(({ order, start }) => awaited.has(order) && start >= turn.minute)
  )
    negotiator.publish(first, { type: 'reopen' });
}

/** Hands the baton to the next site. False at the end of the line, where it stays. */
function handOn({ site, negotiator }: SiteContext, chain: Chain, talks: Talks, baton: Baton): boolean {
  const next = chain.sites[chain.sites.indexOf(site.id) + baton.direction];
  talks.baton = next === undefined ? baton : null;
  if (next !== undefined) negotiator.publish(next, { type: 'baton', baton });
  return next !== undefined;
}

/** The coordinator names the paper's case and says whether to go on. Sites that do not trade stop at a compatible plan. */
function endRound(context: SiteContext, talks: Talks, baton: Baton): void {
  const rounds = [...baton.rounds, baton.tally];
  const advice = context.coordinator.adviceOn(windowsTopic, {
    negotiation: baton.negotiation,
    supplies: baton.windows.length,
    rounds,
  });
  if (!advice) return;
  const isFinal = advice.isFinal || (context.site.peers.length === 0 && baton.tally.clash === 0);
  const best =
    advice.best === baton.rounds.length ? { round: advice.best, arrivals: baton.arrivals } : baton.best;
  const pass = isFinal ? 'settle' : baton.direction === 1 ? 'backward' : 'forward';
  const direction = baton.direction === 1 ? -1 : 1;
  const cases = [...baton.cases, advice.case];
  talks.baton = { ...baton, pass, direction, rounds, best, tally: NO_TALLY, cases };
  talks.isDone = false;
}

function settle(context: SiteContext, chain: Chain, talks: Talks, baton: Baton): void {
  const { state } = context;
  const { arrivals, round } = baton.best;
  const windows = baton.windows.map((window, number) => ({ ...window, wanted: arrivals[number] ?? 0 }));
  const book = withWindows(linkOf(context, chain), { ...baton, windows }, arrivals);
  state.records.windows = { minute: context.turn.minute, cases: baton.cases, round };
  state.windowsAgreed = baton.negotiation;
  handOn(context, chain, talks, baton);
  context.adopt({ ...book, plan: detach(talks.best) ?? book.plan });
  state.talks = null;
}

function startPass(context: SiteContext, chain: Chain, talks: Talks, given: Baton): void {
  const link = linkOf(context, chain);
  const baton = given.pass === 'share' ? { ...given, windows: sharedOut(link, given) } : given;
  const book = bookFor(link, baton);
  const plan = detach(baton.pass === 'backward' ? talks.best : talks.latest) ?? book.plan;
  talks.baton = baton;
  const { problem, options } = context.replan({ ...book, plan }, 'windows');
  const isUnderWay = context.turn.minute >= 0 && baton.pass === 'forward';
  context.startReplans({ type: 'windows' }, [
    { problem, options: { ...options, ...(isUnderWay && { home: context.book.plan }) } },
  ]);
}

/** The first negotiation goes on to share out the windows. A later one takes the present plans as its first round. */
function survey(context: SiteContext, chain: Chain, talks: Talks, given: Baton): void {
  const link = linkOf(context, chain);
  const baton = { ...given, windows: surveyed(link, given) };
  if (baton.isFirst) {
    if (!handOn(context, chain, talks, baton)) talks.baton = { ...baton, pass: 'share', direction: -1 };
    return;
  }
  talks.last = { round: 0, plan: link.book.plan };
  talks.isDone = !handOn(context, chain, talks, tallied(link, baton, link.book.plan));
}

function join({ state, negotiator }: SiteContext, talks: Talks): boolean {
  if (talks.hasJoined) return true;
  if (!talks.baton || state.round || hasOwnPlanning(state)) return false;
  negotiator.withdrawDefinitiveBids();
  talks.hasJoined = negotiator.holds().length === 0;
  return talks.hasJoined;
}

export function negotiateWindows(context: SiteContext, chain: Chain): void {
  const { state } = context;
  while (state.talks?.baton && !state.job && !state.round && join(context, state.talks)) {
    const { talks } = state;
    const baton = detach(state.talks.baton);
    if (talks.last?.round === baton.best.round && talks.last.round < baton.rounds.length)
      talks.best = detach(talks.last.plan);
    if (talks.isDone) {
      endRound(context, talks, baton);
      if (talks.isDone) return;
    } else if (baton.pass === 'settle') {
      settle(context, chain, talks, baton);
    } else if (baton.pass === 'survey') {
      survey(context, chain, talks, baton);
    } else {
      startPass(context, chain, talks, baton);
    }
  }
}

export function takePass(context: SiteContext, [plan]: readonly [ShopPlan]): void {
  const [{ talks }, { chain }] = [context.state, context.site];
  if (!talks?.baton || !chain) return;
  const [baton, link] = [detach(talks.baton), linkOf(context, chain)];
  talks.latest = plan;
  if (baton.pass !== 'backward') {
    talks.last = { round: baton.rounds.length, plan };
    talks.isDone = !handOn(context, chain, talks, tallied(link, baton, plan));
    return;
  }
  const windows = wishedBy(link, baton, { wished: plan, best: detach(talks.best) ?? plan });
  const wished = { ...baton, windows };
  if (!handOn(context, chain, talks, wished)) talks.baton = { ...wished, pass: 'forward', direction: 1 };
}
