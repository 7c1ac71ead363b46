import { current, isDraft } from 'immer';

/** Jobs and messages outlive the turn, so nothing in them may point into the state's draft. */
export function detach<Value>(value: Value): Value {
  if (isDraft(value)) return current(value);
  // A list that was made in this turn is no draft, though its items may be.
  return Array.isArray(value) && value.some(isDraft) ? (value.map(detach) as Value) : value;
}

/** Older entries drop off, so that the state stays bounded. */
const MOST_LISTED = 500;

export function addTo<Entry>(list: Entry[], ...entries: Entry[]): void {
  list.push(...entries);
  if (list.length > MOST_LISTED) list.splice(0, list.length - MOST_LISTED);
}

/** As they would be once stored: the order of keys plays no part, and nor does one that holds `undefined`. */
export function isSameJson(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  const [ones, others] = [one as Record<string, unknown>, other as Record<string, unknown>];
  return (
    Object.keys(ones).every((key) => isSameJson(ones[key], others[key])) &&
    Object.keys(others).every((key) => others[key] === undefined || Object.hasOwn(ones, key))
  );
}
