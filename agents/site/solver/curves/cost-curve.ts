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

/** The curve's cost for a start at `minute`; Infinity where the operation cannot start. */
export function costAt({ points, slopeAfter }: CostCurve, minute: number): number {
  let high = points.length - 1;
  const last = points[high]!;
  if (minute === last.minute) return last.cost;
  if (minute > last.minute) {
    return slopeAfter === null ? Infinity : last.cost + slopeAfter * (minute - last.minute);
  }
  if (minute < points[0]!.minute) return Infinity;
  let low = 0;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle]!.minute <= minute) low = middle;
    else high = middle;
  }
  const left = points[low]!;
  const right = points[high]!;
  return left.cost + ((right.cost - left.cost) * (minute - left.minute)) / (right.minute - left.minute);
}

/** The first minute at which the curve is cheapest. */
export function bestMinute({ points }: CostCurve): number {
  return points.reduce((least, point) => (point.cost < least.cost ? point : least)).minute;
}
