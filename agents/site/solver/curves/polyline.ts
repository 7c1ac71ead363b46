import type { CostCurve } from './cost-curve.ts';

/** The slope changes by `rise` at `minute`. */
export interface Bend {
  readonly minute: number;
  readonly rise: number;
}

/** A piecewise linear function, kept as changes of slope because sums then only have to merge them. */
export interface Polyline {
  /** Its domain, ends included: empty if `first` is past `last`, which may be Infinity. */
  readonly first: number;
  readonly last: number;
  /** At, and just after, `first`. */
  readonly cost: number;
  readonly slope: number;
  /** By rising minute, strictly inside the domain. */
  readonly bends: readonly Bend[];
}

/** `constant + slope * minute`, plus each bend's rise for every minute past it. Bends come in any order. */
export interface Formula {
  readonly constant: number;
  readonly slope: number;
  readonly bends: readonly Bend[];
}

export const isEmpty = (line: Polyline): boolean => line.first > line.last;

export function polyline(first: number, last: number, formulas: readonly Formula[]): Polyline {
  let cost = 0;
  let slope = 0;
  const inside: Bend[] = [];
  for (const formula of formulas) {
    cost += formula.constant + formula.slope * first;
    slope += formula.slope;
    for (const bend of formula.bends) {
      if (bend.minute <= first) {
        cost += bend.rise * (first - bend.minute);
        slope += bend.rise;
      } else if (bend.minute < last && bend.rise !== 0) inside.push(bend);
    }
  }
  return { first, last, cost, slope, bends: merged(inside) };
}

function merged(bends: Bend[]): Bend[] {
  const result: Bend[] = [];
  for (const bend of bends.sort((a, b) => a.minute - b.minute)) {
    if (result.at(-1)?.minute !== bend.minute) result.push(bend);
    else result.push({ minute: bend.minute, rise: bend.rise + result.pop()!.rise });
  }
  return result;
}

export function sum(lines: readonly Polyline[]): Polyline {
  return polyline(
    lines.reduce((first, line) => Math.max(first, line.first), -Infinity),
    lines.reduce((last, line) => Math.min(last, line.last), Infinity),
    lines.map(({ first, cost, slope, bends }) => ({ constant: cost - slope * first, slope, bends })),
  );
}

export const shifted = (bends: readonly Bend[], minutes: number): Bend[] =>
  bends.map(({ minute, rise }) => ({ minute: minute + minutes, rise }));

/** Where a convex line stops falling, how many bends lie before that, and its slopes on either side. */
function bottom(line: Polyline) {
  let { first: minute, cost, slope } = line;
  let passed = 0;
  let slopeBefore = 0;
  while (slope < 0 && passed < line.bends.length) {
    const bend = line.bends[passed++]!;
    cost += slope * (bend.minute - minute);
    minute = bend.minute;
    slopeBefore = slope;
    slope += bend.rise;
  }
  if (slope >= 0 || line.last === Infinity) return { minute, cost, passed, slopeBefore, slope };
  cost += slope * (line.last - minute);
  return { minute: line.last, cost, passed: passed + 1, slopeBefore: slope, slope: 0 };
}

export const leastOf = (line: Polyline): number => (isEmpty(line) ? Infinity : bottom(line).cost);

/** At each minute, the least of a convex line at least `gap` minutes earlier. */
export function leastBefore(line: Polyline, gap: number): Polyline {
  if (isEmpty(line)) return line;
  const { minute, passed, slopeBefore, slope } = bottom(line);
  const fallsForEver = slope < 0;
  const bends =
    fallsForEver || passed === 0
      ? line.bends.slice(0, passed)
      : [...line.bends.slice(0, passed - 1), { minute, rise: -slopeBefore }];
  return {
    first: line.first + gap,
    last: Infinity,
    cost: line.cost,
    slope: Math.min(0, line.slope),
    bends: shifted(bends, gap),
  };
}

/** At each minute from `first` on, the least of a convex line at least `gap` minutes later. */
export function leastAfter(line: Polyline, gap: number, first: number): Polyline {
  if (isEmpty(line)) return { ...line, first: first + 1, last: first };
  const { minute, cost, passed, slope } = bottom(line);
  const bends = shifted([{ minute, rise: Math.max(0, slope) }, ...line.bends.slice(passed)], -gap);
  return polyline(first, line.last - gap, [{ constant: cost, slope: 0, bends }]);
}

/** The greatest convex curve that lies nowhere above the lines, each of which begins where the last ends. */
export function convexCurve(lines: readonly Polyline[]): CostCurve {
  const points: { minute: number; cost: number }[] = [];
  const slopeTo = (index: number, minute: number, cost: number): number =>
    (cost - points.at(index)!.cost) / (minute - points.at(index)!.minute);
  const add = (minute: number, cost: number): void => {
    if (points.at(-1)?.minute === minute) return;
    while (points.length > 1 && slopeTo(-1, minute, cost) <= slopeTo(-2, minute, cost)) points.pop();
    points.push({ minute, cost });
  };
  let slope = 0;
  for (const line of lines) {
    let { first: minute, cost } = line;
    slope = line.slope;
    add(minute, cost);
    for (const bend of line.bends) {
      cost += slope * (bend.minute - minute);
      minute = bend.minute;
      slope += bend.rise;
      add(minute, cost);
    }
    if (line.last < Infinity) add(line.last, cost + slope * (line.last - minute));
  }
  // No order gains by ending ever later, so a falling last slope is rounding.
  return { points, slopeAfter: lines.at(-1)!.last < Infinity ? null : Math.max(0, slope) };
}
