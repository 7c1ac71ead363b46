import { groupBy } from '@parley/documents';
import type { Place, Violation } from './score.ts';

/** Pairs off the items of two lists that have the same key. */
export function pairOff<Item>(
  before: readonly Item[],
  after: readonly Item[],
  partsOf: (item: Item) => unknown[],
) {
  const keyOf = (item: Item) => JSON.stringify(partsOf(item));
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

/** What has changed between two plans. An entry of each in the same slot is one that has moved. */
export function changedEntries<Entry>(
  before: readonly Entry[],
  after: readonly Entry[],
  keyOf: (entry: Entry) => unknown[],
  slotOf: (entry: Entry) => unknown[],
): { entry: Entry; from?: Entry; to?: Entry }[] {
  const exact = pairOff(before, after, keyOf);
  const { pairs, added, removed } = pairOff(exact.removed, exact.added, slotOf);
  return [
    ...pairs.map(([from, to]) => ({ entry: to, from, to })),
    ...removed.map((from) => ({ entry: from, from })),
    ...added.map((to) => ({ entry: to, to })),
  ];
}

/** A rule that is broken at the same place by another amount is `altered`: neither mended nor new. */
export function compareViolations<Breach extends Violation>(
  before: readonly Breach[],
  after: readonly Breach[],
  placeOf: (violation: Breach) => Place,
) {
  const exact = pairOff(before, after, ({ message }) => [message]);
  const { pairs, added, removed } = pairOff(exact.removed, exact.added, (each) => [each.rule, placeOf(each)]);
  return { broken: added, mended: removed, altered: pairs.map(([, now]) => now) };
}
