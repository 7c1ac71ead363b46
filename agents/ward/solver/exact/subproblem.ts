import { type Line, OFF } from '../compiled/grid.ts';
import type { Model } from '../compiled/model.ts';
import type { LineFinder } from '../line/line-finder.ts';
import type { Draft } from '../search/draft.ts';

export interface Member {
  readonly nurse: number;
  readonly finder: LineFinder;
}

/** A post whose cost bends within the members' reach. Any other post is a mere price. */
export interface Row {
  readonly post: number;
  /** The nurses on it whatever the members do. */
  readonly base: number;
  /** The members who could join them. */
  readonly reach: number;
}

/** A member's line as the master sees it. */
export interface Column {
  readonly member: number;
  readonly line: Line;
  /** The line's cost, with the prices of its posts that have no row. */
  readonly cost: number;
  readonly rows: readonly number[];
}

/** Some nurses on some days, with the rest of a draft held still. Its costs are those of the whole roster. */
export class Subproblem {
  readonly model: Model;
  readonly members: readonly Member[];
  readonly rows: Row[] = [];
  /** By post; those of rows are overwritten by `setRowPrices`. */
  readonly prices: Float64Array;
  /** The cost of the roster without the members' lines and what they cover on free days. */
  readonly constant: number;
  readonly #rowOfPost = new Map<number, number>();

  constructor(draft: Draft, members: readonly Member[]) {
    const { model } = draft;
    const { roles, posts } = model.grid;
    this.model = model;
    this.members = members;
    this.prices = new Float64Array(posts);
    const bases = draft.counts.slice();
    const reaches = new Int32Array(posts);
    for (const { nurse, finder } of members) {
      const line = draft.lines[nurse]!;
      for (const day of finder.span.freeDays) if (line[day] !== OFF) bases[day * roles + line[day]!]!--;
      for (const post of finder.reachablePosts()) reaches[post]!++;
    }
    const inside = new Set(members.map(({ nurse }) => nurse));
    let constant = draft.lineCosts.reduce(
      (sum, cost, nurse) => (inside.has(nurse) ? sum : sum + cost),
      model.constant,
    );
    for (let post = 0; post < posts; post++) {
      const cost = model.postCosts[post]!;
      const base = bases[post]!;
      const reach = reaches[post]!;
      this.prices[post] = cost.slope(base);
      if (reach > 1 && cost.slope(base + reach - 1) !== cost.slope(base)) {
        this.#rowOfPost.set(post, this.rows.push({ post, base, reach }) - 1);
      } else constant += cost.at(base);
    }
    this.constant = constant;
  }

  column(member: number, line: Line): Column {
    const { nurse, freeDays } = this.members[member]!.finder.span;
    const rows: number[] = [];
    let cost = nurse.lineCost(line);
    for (const day of freeDays) {
      if (line[day] === OFF) continue;
      const post = day * nurse.grid.roles + line[day]!;
      const row = this.#rowOfPost.get(post);
      if (row === undefined) cost += this.prices[post]!;
      else rows.push(row);
    }
    return { member, line, cost, rows };
  }

  /** The cost of the roster with one column for each member. */
  costOf(columns: readonly Column[]): number {
    const counts = this.rows.map((row) => row.base);
    let cost = this.constant;
    for (const column of columns) {
      cost += column.cost;
      for (const row of column.rows) counts[row]!++;
    }
    return this.rows.reduce((sum, { post }, row) => sum + this.model.postCosts[post]!.at(counts[row]!), cost);
  }

  /**
   * Returns the cover's part of the Lagrangian bound at these prices. With each member's cheapest line it
   * bounds the cost for any prices at all, so no error of the linear programme can make the bound wrong.
   */
  setRowPrices(rowPrices: Float64Array): number {
    let bound = this.constant;
    this.rows.forEach(({ post, base, reach }, row) => {
      const cost = this.model.postCosts[post]!;
      const price = rowPrices[row]!;
      let joined = 0;
      while (joined < reach && cost.slope(base + joined) < price) joined++;
      bound += cost.at(base + joined) - price * joined;
      this.prices[post] = price;
    });
    return bound;
  }
}
