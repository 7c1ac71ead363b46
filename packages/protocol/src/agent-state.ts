import { current, isDraft } from 'immer';

/** Jobs and messages outlive the turn, so nothing in them may point into the state's draft. */
export const detach = <Value>(value: Value): Value => (isDraft(value) ? current(value) : value);

/** Older entries drop off, so that the state stays bounded. */
const MOST_LISTED = 500;

export function addTo<Entry>(list: Entry[], ...entries: Entry[]): void {
  list.push(...entries);
  if (list.length > MOST_LISTED) list.splice(0, list.length - MOST_LISTED);
}
