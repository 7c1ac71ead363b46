/**
 * What its order costs if an operation starts at a given minute: convex and piecewise linear. It is plain
 * JSON, because it travels with calls for bids.
 */
export interface CostCurve {
  /** At least one, by rising minute. The operation cannot start before the first. */
  readonly points: readonly { readonly minute: number; readonly cost: number }[];
  /** Per minute after the last point; null if it cannot start after it. */
  readonly slopeAfter: number | null;
}
