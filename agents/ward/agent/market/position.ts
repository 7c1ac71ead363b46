import { type DemandCurve, demandCurveOf, rounded, softWorthAt, worthAt } from '@parley/coordination';
import { range } from 'd3-array';
import type { CoverCurve } from '../../solver/index.ts';
import type { Loan, RosterView } from '../roster-view.ts';
import { coverPenalty, ownCountOf, type Tally } from '../tally.ts';
import { penaltyOf } from '../ward.ts';

/** A curve tells of so many nurses beyond a gap or a surplus, and so not how many work the post. */
const DEPTH = 3;

export const NO_TRADE: DemandCurve = { held: 0, levels: [] };

/**
 * One post, with the loans that a market may change taken away. A `flow` is the nurses that the ward sends to
 * other members, or gets from them if negative.
 */
export class Position {
  readonly #view: RosterView;
  readonly #tally: Tally;
  readonly lent: readonly Loan[];
  /** Of the loans that stay. */
  readonly #out: number;
  readonly #in: number;
  readonly #presentFlow: number;

  constructor(view: RosterView, tally: Tally, members: readonly string[]) {
    const isOpen = ({ peer }: Loan) => members.includes(peer) && !view.isFrozen(tally.post.day);
    const borrowed = tally.borrowed.filter(isOpen);
    this.#view = view;
    this.#tally = tally;
    this.lent = tally.lent.filter(isOpen);
    this.#out = tally.lent.length - this.lent.length;
    this.#in = tally.borrowed.length - borrowed.length;
    this.#presentFlow = this.lent.length - borrowed.length;
  }

  /** What the post is worth to the market, with the ward's own nurses where they are. */
  demandCurve(): DemandCurve {
    const { movable, row } = this.#tally;
    const home = ownCountOf(this.#tally) - this.#out;
    const surplus = home + this.#in - row.required;
    const most = Math.min(movable.length - this.#out, Math.max(0, surplus, this.#presentFlow) + DEPTH);
    const least = Math.min(0, surplus, this.#presentFlow) - DEPTH;
    const worths = range(least, Math.max(0, most)).map(
      (flow) => this.#worthAtHome(home - flow - 1) + this.#feeOfSending(flow),
    );
    return demandCurveOf(Math.max(0, most), worths.map(rounded));
  }

  /** What the ward's own nurses are worth on the post, if it trades with the others as best it can. */
  coverCurve(others: DemandCurve, soft: readonly [price: number, stiffness: number] | undefined): CoverCurve {
    const { post, row, pinned } = this.#tally;
    const worthAway = (flow: number) =>
      soft ? softWorthAt(others, others.held + flow + 0.5, ...soft) : worthAt(others, others.held + flow);
    const reach = row.required + DEPTH;
    const mostIn = soft ? reach : others.held;
    const away = range(-mostIn, this.#view.problem.staff.length).map(
      (flow) => worthAway(flow) - this.#feeOfSending(flow),
    );
    const home = range(pinned, row.required).map((count) => this.#worthAtHome(count));
    const beyond = -penaltyOf(row.overWeight);
    const worths = [...away, ...home].filter((worth) => worth > beyond).sort((one, other) => other - one);
    const first = pinned + this.#out - mostIn;
    const least = Math.max(this.#out > 0 ? pinned + this.#out : 0, Math.min(0, first));
    return {
      ...post,
      least: Math.max(least, first),
      worths: worths.slice(Math.max(0, least - first)),
      beyond,
    };
  }

  /** Of the nurse who comes on top of `count` others, and of those on loans that stay. */
  #worthAtHome(count: number): number {
    const staffing = count + this.#in;
    return coverPenalty(this.#tally, staffing) - coverPenalty(this.#tally, staffing + 1);
  }

  /** What raising the flow by one adds in loan costs, and in this ward's half of a changed loan's cost of change. */
  #feeOfSending(flow: number): number {
    const { ward, changeCost } = this.#view;
    return (flow < 0 ? -ward.loans.cost : 0) + (flow < this.#presentFlow ? -changeCost : changeCost) / 2;
  }
}
