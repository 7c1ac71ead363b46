import { detach } from '@parley/protocol';
import { cross, range } from 'd3-array';
import { type Edit, isSameCell } from '../lines.ts';
import { MOST_SLOTS, postFor, type Slot, slotFor } from '../loan-contract.ts';
import type { Picture } from '../picture.ts';
import type { WardOutcome } from '../solve-job.ts';
import type { WardContext } from '../ward-context.ts';
import { workFor } from '../what-if.ts';
import type { Bulletin, Days } from './bulletins.ts';
import { NO_TRADE, Position } from './position.ts';
import type { Stall } from './state.ts';
import { chairOf, serves } from './wishes.ts';

/** A member that hears nothing for this long takes the market to be over. */
const MARKET_SILENCE_MS = 60_000;

/** Days on either side of some trouble that a market may change. */
const REACH_DAYS = 3;

const isNear = (day: number, days: Days): boolean =>
  days?.some((other) => Math.abs(other - day) <= REACH_DAYS) ?? true;

function slotsOf(picture: Picture, trouble: Days): Slot[] {
  const { problem, state } = picture;
  // Any nurse can be lent for a post that asks for no skill.
  const skills = new Set([
    undefined,
    ...problem.cover.map(({ skill }) => skill),
    ...problem.staff.flatMap((nurse) => nurse.skills.map(({ id }) => id)),
  ]);
  const days = range(problem.past?.days ?? 0, state.horizon.window.until).filter((day) =>
    isNear(day, trouble),
  );
  const posts = cross(days, problem.shifts).flatMap(([day, { id: shift }]) =>
    [...skills].map((skill) => ({ day, shift, skill })),
  );
  return posts.filter((post) => picture.isTradable(post)).map((post) => slotFor(problem, post));
}

function positionsOf(picture: Picture, slots: readonly Slot[], members: readonly string[]) {
  return slots.map((slot) => {
    const post = postFor(picture.problem, slot);
    return post && picture.isOpen(post) ? new Position(picture, picture.tally(post), members) : undefined;
  });
}

const curvesOf = (positions: readonly (Position | undefined)[]) =>
  positions.map((position) => position?.demandCurve() ?? NO_TRADE);

/** After a change of plan, the ward starts again from its real roster. */
export const editsOf = (context: WardContext, stall: Stall): readonly Edit[] =>
  stall.planVersion === context.planVersion ? detach(stall.edits) : [];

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

function enter(context: WardContext, stall: Stall): void {
  const picture = context.picture();
  const { market } = stall;
  const slots = slotsOf(picture, detach(stall.days));
  const chair = chairOf(context.ward);
  if (slots.length > MOST_SLOTS) {
    context.state.market.stall = null;
    context.send(chair, { type: 'withdrawal', market });
    return;
  }
  stall.slots = slots;
  const curves = curvesOf(positionsOf(picture, slots, context.ward.circle ?? []));
  context.send(chair, { type: 'entry', market, slots, curves });
}

function startTurn(context: WardContext, stall: Stall, { members, curves, prices }: Bulletin<'turn'>): void {
  const picture = context.picture();
  const { days } = stall;
  const question = {
    curves: positionsOf(picture, stall.slots ?? [], members).flatMap(
      (position, place) => position?.coverCurve(curves[place] ?? NO_TRADE, prices?.[place]) ?? [],
    ),
    near: days ? { days, reach: REACH_DAYS } : undefined,
    warmStart: editsOf(context, stall),
    oneSweep: prices !== null,
    work: workFor(picture, prices ? 'nurse' : 'bid'),
  };
  context.startWhatIf({ type: 'turn', market: stall.market }, question);
}

/** For a ward whose solver is free. */
export function attendMarket(context: WardContext): void {
  const { stall } = context.state.market;
  if (stall && !stall.slots) enter(context, stall);
  else if (stall?.turn) startTurn(context, detach(stall), detach(stall.turn));
}

const isSame = (one: readonly Edit[], other: readonly Edit[]): boolean =>
  one.length === other.length &&
  one.every(({ nurse, day, to }, place) => {
    const edit = other[place];
    return edit?.nurse === nurse && edit.day === day && isSameCell(edit.to, to);
  });

export function finishTurn(
  context: WardContext,
  [edits = []]: WardOutcome,
  { market }: { market: number },
): void {
  const { stall } = context.state.market;
  if (stall?.market !== market || !stall.turn) return;
  const { members, prices } = detach(stall.turn);
  const hasMoved = !isSame(editsOf(context, stall), edits);
  const supposed = context.picture().supposing(edits);
  const positions = positionsOf(supposed, detach(stall.slots) ?? [], members);
  const lent = positions.flatMap(
    (position, place) => (!prices && position?.lent.map(({ id, peer }) => ({ id, peer, place }))) || [],
  );
  Object.assign(stall, { edits, planVersion: context.planVersion, turn: null });
  const curves = curvesOf(positions);
  context.send(chairOf(context.ward), { type: 'reply', market, curves, hasMoved, lent });
}
