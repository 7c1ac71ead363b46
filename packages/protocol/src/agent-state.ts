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
