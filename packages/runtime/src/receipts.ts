/** The serials taken from one sender, as ranges in rising order. */
export type Receipts = [first: number, last: number][];

/** Each lost message leaves a gap for good. Past this many, the oldest gap counts as taken. */
const MOST_RANGES = 64;

export const hasReceipt = (receipts: Receipts | undefined, serial: number): boolean =>
  receipts?.some(([first, last]) => first <= serial && serial <= last) ?? false;

export function withReceipt(receipts: Receipts | undefined, serial: number): Receipts {
  const ranges: Receipts = [...(receipts ?? []), [serial, serial]];
  const joined: Receipts = [];
  for (const [first, last] of ranges.sort(([one], [other]) => one - other)) {
    const previous = joined.at(-1);
    if (previous && previous[1] + 1 >= first) previous[1] = last;
    else joined.push([first, last]);
  }
  const [oldest, next, ...rest] = joined;
  return joined.length > MOST_RANGES && oldest && next ? [[oldest[0], next[1]], ...rest] : joined;
}
