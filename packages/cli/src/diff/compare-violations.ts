import { groupBy } from '@parley/documents';
import type { Violation } from '../check/score.ts';

const placeOf = ({ rule, staff, day, order, operation, destination }: Violation): string =>
  JSON.stringify([rule, staff, day, order, operation, destination]);

/** Pairs off the items of two lists that have the same key. */
export function pairOff<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
) {
  const waiting = groupBy(before.toReversed(), keyOf);
  const pairs: [Item, Item][] = [];
  const added: Item[] = [];
  for (const item of after) {
    const partner = waiting.get(keyOf(item))?.pop();
    if (partner) pairs.push([partner, item]);
    else added.push(item);
  }
  const unpaired = new Set([...waiting.values()].flat());
  return { pairs, added, removed: before.filter((item) => unpaired.has(item)) };
}

/** A rule that is broken at the same place by another amount is `altered`: neither mended nor new. */
export function compareViolations(before: readonly Violation[], after: readonly Violation[]) {
  const exact = pairOff(before, after, ({ message }) => message);
  const { pairs, added, removed } = pairOff(exact.removed, exact.added, placeOf);
  return { broken: added, mended: removed, altered: pairs.map(([, now]) => now) };
}
