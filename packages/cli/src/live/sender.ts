import { randomBytes } from 'node:crypto';
import { userInfo } from 'node:os';

/** A container's user may have no name. */
export function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    return 'unknown';
  }
}

/** Short enough to type in an undo. The letter keeps it from being read as a number. */
export const newChangeId = (): string => `c${randomBytes(6).toString('hex')}`;
