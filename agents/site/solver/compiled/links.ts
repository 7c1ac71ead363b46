import { offsetsOf } from './ragged.ts';
import type { Progress } from './steps.ts';

/** For each step, some of its order's other steps: those from `first[step]` up to `first[step + 1]`. */
export interface Links {
  readonly first: Int32Array;
  readonly step: Int32Array;
  readonly lag: Float64Array;
}

function linksOf(rows: readonly { step: number; lag: number }[][]): Links {
  const all = rows.flat();
  return {
    first: offsetsOf(rows),
    step: Int32Array.from(all, ({ step }) => step),
    lag: Float64Array.from(all, ({ lag }) => lag),
  };
}

export function precedencesOf(orders: readonly Progress[]): { before: Links; after: Links } {
  const before: { step: number; lag: number }[][] = [];
  const after: typeof before = [];
  for (const { steps } of orders) {
    const numbers = new Map<string, number>();
    for (const { operation } of steps) {
      const step = before.length;
      const links = operation.after.flatMap(({ operation: id, lag }) =>
        numbers.has(id) ? [{ step: numbers.get(id)!, lag }] : [],
      );
      numbers.set(operation.id, step);
      before.push(links);
      after.push([]);
      for (const link of links) after[link.step]!.push({ step, lag: link.lag });
    }
  }
  return { before: linksOf(before), after: linksOf(after) };
}
