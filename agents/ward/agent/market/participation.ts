import { detach } from '@parley/protocol';
import { cross, range } from 'd3-array';
import { type Edit, isSameCell } from '../lines.ts';
import { MOST_SLOTS, postFor, type Slot, slotFor } from '../loan-contract.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardOutcome } from '../solve-job.ts';
import type { WardContext } from '../ward-context.ts';
import { whatIfJob, workFor } from '../what-if.ts';
import type { Bulletin, Days } from './bulletins.ts';
import { NO_TRADE, Position } from './position.ts';
import type { MarketParticipation } from './state.ts';
import { chairOf, serves } from './wishes.ts';

/** A member that hears nothing for this long takes the market to be over. */
const MARKET_SILENCE_MS = 60_000;

/** Days on either side of some trouble that a market may change. */
const REACH_DAYS = 3;

const isNear = (day: number, days: Days): boolean =>
  days?.some((other) => Math.abs(other - day) <= REACH_DAYS) ?? true;

function slotsOf(view: RosterView, trouble: Days): Slot[] {
  const { problem, state } = view;
  // Any nurse can be lent for a post that asks for no skill.
  const skills = new Set([
    undefined,
    ...problem.cover.map(({ skill }) => skill),
    ...problem.staff.flatMap((nurse) => nurse.skills.map(({ id }) => id)),
  ]);
  const days = range(view.fromDay, state.horizon.window.until).filter((day) => isNear(day, trouble));
  const posts = cross(days, problem.shifts).flatMap(([day, { id: shift }]) =>
    [...skills].map((skill) => ({ day, shift, skill })),
  );
  return posts.filter((post) => view.isTradable(post)).map((post) => slotFor(problem, post));
}

function positionsOf(view: RosterView, slots: readonly Slot[], members: readonly string[]) {
  return slots.map((slot) => {
    const post = postFor(view.problem, slot);
    return post && view.isOpen(post) ? new Position(view, view.tally(post), members) : undefined;
  });
}

const curvesOf = (positions: readonly (Position | undefined)[]) =>
  positions.map((position) => position?.demandCurve() ?? NO_TRADE);

/** A market for whole drafts leaves the days alone that were published before the roster grew. */
export const viewIn = (context: WardContext, participation: MarketParticipation | null): RosterView =>
  participation?.days === null ? context.draftView() : context.view();

/** After a change of plan, the ward starts again from its real roster. */
export const editsOf = (context: WardContext, participation: MarketParticipation): readonly Edit[] =>
  participation.planVersion === context.planVersion ? detach(participation.edits) : [];

export function takeFromChair(
  context: WardContext,
  bulletin: Bulletin<'opening' | 'turn' | 'closing'>,
): void {
  const { market } = context.state;
  const untilMs = context.turn.nowMs + MARKET_SILENCE_MS;
  if (bulletin.type === 'opening') {
    const { market: id, days } = bulletin;
    market.stall = { market: id, days, slots: null, edits: [], planVersion: 0, turn: null, untilMs };
    if (market.wish && serves(days, market.wish.days)) market.wish = null;
  } else if (bulletin.type === 'closing') {
    market.stall = null;
  } else if (market.stall?.market === bulletin.market) {
    Object.assign(market.stall, { turn: bulletin, untilMs });
  } else {
    context.send(chairOf(context.ward), { type: 'withdrawal', market: bulletin.market });
  }
}

function enter(context: WardContext, participation: MarketParticipation): void {
  const view = viewIn(context, participation);
  const { market } = participation;
  const slots = slotsOf(view, detach(participation.days));
  const chair = chairOf(context.ward);
  if (slots.length > MOST_SLOTS) {
    context.state.market.stall = null;
    context.send(chair, { type: 'withdrawal', market });
    return;
  }
  participation.slots = slots;
  const curves = curvesOf(positionsOf(view, slots, context.ward.circle ?? []));
  context.send(chair, { type: 'entry', market, slots, curves });
}

function startTurn(context: WardContext, participation: MarketParticipation, turn: Bulletin<'turn'>): void {
  const { members, curves, prices } = turn;
  const view = viewIn(context, participation);
  const { days } = participation;
  const question = {
    curves: positionsOf(view, participation.slots ?? [], members).flatMap(
      (position, place) => position?.coverCurve(curves[place] ?? NO_TRADE, prices?.[place]) ?? [],
    ),
    near: days ? { days, reach: REACH_DAYS } : undefined,
    warmStart: editsOf(context, participation),
    oneSweep: prices !== null,
    work: workFor(view, prices ? 'nurse' : 'bid'),
  };
  context.start({ type: 'turn', market: participation.market }, whatIfJob(view, question, context.seed()));
}

/** For a ward whose solver is free. */
export function attendMarket(context: WardContext): void {
  const { stall: participation } = context.state.market;
  if (participation && !participation.slots) enter(context, participation);
  else if (participation?.turn) startTurn(context, detach(participation), detach(participation.turn));
}

const isSame = (one: readonly Edit[], other: readonly Edit[]): boolean =>
  one.length === other.length &&
  one.every(({ staff, day, to }, place) => {
    const edit = other[place];
    return edit?.staff === staff && edit.day === day && isSameCell(edit.to, to);
  });

export function finishTurn(context: WardContext, [edits = []]: WardOutcome, turn: { market: number }): void {
  const { market } = turn;
  const { stall: participation } = context.state.market;
  if (participation?.market !== market || !participation.turn) return;
  const { members, prices } = detach(participation.turn);
  const hasMoved = !isSame(editsOf(context, participation), edits);
  const supposed = viewIn(context, participation).supposing(edits);
  const positions = positionsOf(supposed, detach(participation.slots) ?? [], members);
  const lent = positions.flatMap(
    (position, place) => (!prices && position?.lent.map(({ id, peer }) => ({ id, peer, place }))) || [],
  );
  Object.assign(participation, { edits, planVersion: context.planVersion, turn: null });
  const curves = curvesOf(positions);
  context.send(chairOf(context.ward), { type: 'reply', market, curves, hasMoved, lent });
}
