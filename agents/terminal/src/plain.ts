import { current, isDraft } from 'immer';

/** Jobs and messages outlive the turn, so nothing in them may point into the state's draft. */
export const plain = <Value>(value: Value): Value => (isDraft(value) ? current(value) : value);
