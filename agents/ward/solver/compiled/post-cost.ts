/** The convex cost of one post, by the number of nurses on it. */
export class PostCost {
  constructor(
    readonly anchor: number,
    /** Per nurse short of the anchor. */
    readonly shortage: number,
    /** What the first, second, … nurse past the anchor adds; each one after those adds `beyond`. */
    readonly steps: readonly number[],
    readonly beyond: number,
    private readonly atAnchor = 0,
  ) {}

  at(count: number): number {
    const past = count - this.anchor;
    if (past <= 0) return this.atAnchor - past * this.shortage;
    const listed = Math.min(past, this.steps.length);
    let cost = this.atAnchor + (past - listed) * this.beyond;
    for (let step = 0; step < listed; step++) cost += this.steps[step]!;
    return cost;
  }

  /** What one more nurse adds when `count` are there. */
  slope(count: number): number {
    const past = count - this.anchor;
    if (past < 0) return -this.shortage;
    return past < this.steps.length ? this.steps[past]! : this.beyond;
  }
}
