import { LIMITS } from './limits.ts';

/** Why `text` cannot be an id, if it cannot. */
export function idFault(text: string): string | undefined {
  if (text.trim() === '') return 'must not be empty';
  if ([...text].length > LIMITS.idLength) return `must be at most ${LIMITS.idLength} characters long`;
  if (/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(text)) return 'must be printable text on one line';
  return undefined;
}
