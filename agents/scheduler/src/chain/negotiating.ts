import type { ShopPlan } from '@parley/shop';
import { type Office, plain } from '../office.ts';
import { type Baton, type Chain, firstBaton, NO_TALLY, suppliesAt } from './chain-contract.ts';
import { bookFor, type Link, sharedOut, surveyed, tallied, wishedBy, withWindows } from './windows.ts';

/** A site's part in the negotiation of windows. Its booked plan stays as it is until they are settled. */
export interface Talks {
  /** While it is this site's turn. With `isDone`, the site has ended a round and awaits the coordinator. */
  baton: Baton | null;
  isDone: boolean;
  /** Its plans: of the last pass, of the last round, and of the best round. */
  latest: ShopPlan | null;
  last: { round: number; plan: ShopPlan } | null;
  best: ShopPlan | null;
}

export const newTalks = (site: string, chain: Chain): Talks => ({
  baton: chain.sites[0] === site ? firstBaton(chain) : null,
  isDone: false,
  latest: null,
  last: null,
  best: null,
});

const linkOf = ({ site, book }: Office, chain: Chain): Link => ({ site, chain, book });

/** Hands the baton to the next site. False at the end of the line, where it stays. */
function handOn({ site, trade }: Office, chain: Chain, talks: Talks, baton: Baton): boolean {
  const next = chain.sites[chain.sites.indexOf(site.id) + baton.direction];
  talks.baton = next === undefined ? baton : null;
  if (next !== undefined) trade.publish(next, { type: 'baton', baton });
  return next !== undefined;
}

/** The coordinator names the paper's case and says whether to go on. Sites that do not trade stop at a compatible plan. */
function endRound(office: Office, talks: Talks, baton: Baton): void {
  const rounds = [...baton.rounds, baton.tally];
  const advice = office.liaison.adviceOn({ type: 'windows', negotiation: 0, rounds });
  if (!advice) return;
  const isFinal = advice.isFinal || (office.site.peers.length === 0 && baton.tally.clash === 0);
  const best =
    advice.best === baton.rounds.length ? { round: advice.best, arrivals: baton.arrivals } : baton.best;
  const pass = isFinal ? 'settle' : baton.direction === 1 ? 'backward' : 'forward';
  const direction = baton.direction === 1 ? -1 : 1;
  talks.baton = {
    ...baton,
    pass,
    direction,
    rounds,
    best,
    tally: NO_TALLY,
    cases: [...baton.cases, advice.case],
  };
  talks.isDone = false;
}

function settle(office: Office, chain: Chain, talks: Talks, baton: Baton): void {
  const { site, state } = office;
  const { arrivals, round } = baton.best;
  const agreed = {
    ...baton,
    windows: baton.windows.map((window, number) => ({ ...window, wanted: arrivals[number] ?? 0 })),
  };
  const book = withWindows(linkOf(office, chain), agreed, arrivals);
  const supplies = [...suppliesAt(chain, 'to', site.id), ...suppliesAt(chain, 'from', site.id)];
  state.records.windows = {
    cases: baton.cases,
    round,
    arrivals: supplies.map(({ number }) => ({ supply: number, minute: arrivals[number] ?? 0 })),
  };
  handOn(office, chain, talks, baton);
  office.adopt({ ...book, plan: plain(talks.best) ?? book.plan });
  state.talks = null;
}

function startPass(office: Office, chain: Chain, talks: Talks, given: Baton): void {
  const link = linkOf(office, chain);
  const baton = given.pass === 'share' ? { ...given, windows: sharedOut(link, given) } : given;
  const book = bookFor(link, baton, () => 0.05 * 20 ** office.turn.random());
  const plan = plain(baton.pass === 'backward' ? talks.best : talks.latest) ?? book.plan;
  talks.baton = baton;
  office.start({ type: 'windows' }, [office.replan({ ...book, plan }, 'windows')]);
}

export function negotiateWindows(office: Office, chain: Chain): void {
  const { state } = office;
  for (let talks = state.talks; talks?.baton && !state.job; talks = state.talks) {
    const baton = plain(talks.baton);
    if (talks.last?.round === baton.best.round && talks.last.round < baton.rounds.length)
      talks.best = plain(talks.last.plan);
    if (talks.isDone) {
      endRound(office, talks, baton);
      if (talks.isDone) return;
    } else if (baton.pass === 'settle') {
      settle(office, chain, talks, baton);
    } else if (baton.pass !== 'survey') {
      startPass(office, chain, talks, baton);
    } else if (!handOn(office, chain, talks, { ...baton, windows: surveyed(linkOf(office, chain), baton) })) {
      talks.baton = { ...plain(talks.baton), pass: 'share', direction: -1 };
    }
  }
}

export function takePass(office: Office, chain: Chain, plan: ShopPlan): void {
  const { talks } = office.state;
  if (!talks?.baton) return;
  const [baton, link] = [plain(talks.baton), linkOf(office, chain)];
  talks.latest = plan;
  if (baton.pass !== 'backward') {
    talks.last = { round: baton.rounds.length, plan };
    talks.isDone = !handOn(office, chain, talks, tallied(link, baton, plan));
    return;
  }
  const jitter = () => 0.5 * 3 ** office.turn.random();
  const wished = {
    ...baton,
    windows: wishedBy(link, baton, { wished: plan, best: plain(talks.best) ?? plan }, jitter),
  };
  if (!handOn(office, chain, talks, wished)) talks.baton = { ...wished, pass: 'forward', direction: 1 };
}
