import { type Field, hint, idFault, LIMITS, Names, quote } from '@parley/documents';
import { MINUTES_PER_DAY, type Shift } from '../../model/index.ts';
import { Codebook } from './codebook.ts';

const TIMES = /^(\d\d?)(?:[:.]([0-5]\d))?\s*(?:[-–—]|to|\.\.)\s*(\d\d?)(?:[:.]([0-5]\d))?$/;
const HOURS = /^(\d\d?(?:\.\d+)?)\s*h(?:ours)?$/;

/** A shift that a code declares, with the shifts that it is made of, if any. */
type CodedShift = Shift & { readonly parts?: readonly string[] };

export interface Codes {
  readonly shifts: readonly CodedShift[];
  /** The codes that are no shift of their own. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly codebook: Codebook;
}

function timedShift(id: string, meaning: string): Shift | string | undefined {
  const hours = Number(HOURS.exec(meaning)?.[1]);
  if (hours > 0 && hours <= 24) return { id, minutes: Math.max(1, Math.round(hours * 60)) };
  const [, fromHour, fromMinute = 0, toHour, toMinute = 0] = TIMES.exec(meaning) ?? [];
  if (fromHour === undefined) return undefined;
  const [start, end] = [60 * Number(fromHour) + Number(fromMinute), 60 * Number(toHour) + Number(toMinute)];
  if (start >= MINUTES_PER_DAY || end > MINUTES_PER_DAY)
    return `${quote(meaning)} are not times of a 24-hour clock`;
  return { id, start, minutes: end - start + (end > start ? 0 : MINUTES_PER_DAY) };
}

/** A nurse works one shift a day, so shifts that follow on become one longer shift. */
function combinedShift(
  id: string,
  meaning: string,
  known: readonly Shift[],
): CodedShift | string | undefined {
  const names = new Names(known.map((shift) => shift.id));
  const parts = meaning.split('+').map((part) => known.find((shift) => shift.id === names.find(part)));
  if (parts.length < 2 || !parts.every((part) => part !== undefined)) return undefined;
  const start = parts[0]?.start;
  let minutes = 0;
  for (const part of parts) {
    if (start !== undefined && part.start !== (start + minutes) % MINUTES_PER_DAY)
      return `${quote(part.id)} does not start when the shift before it ends; give this code times of its own`;
    minutes += part.minutes;
  }
  if (minutes > MINUTES_PER_DAY) return 'these shifts together are longer than 24 hours';
  return { id, ...(start !== undefined && { start }), minutes, parts: parts.map((part) => part.id) };
}

/** A code without a meaning is left out, so that a grid that uses it lists it again. Throws `InputError`. */
export function readCodes(
  field: Field,
  codes: ReadonlyMap<string, string | null>,
  declared: readonly Shift[],
  skills: readonly string[],
): Codes {
  if (codes.size > 10 * LIMITS.shifts) throw field.error(`more than ${10 * LIMITS.shifts} codes`);
  const aliases = new Map(
    [...codes].flatMap(([code, meaning]) => (meaning?.trim() ? [[code, meaning.trim()] as const] : [])),
  );
  const shifts: CodedShift[] = [];
  const all = () => [...declared, ...shifts];
  for (const read of [timedShift, combinedShift]) {
    for (const [code, meaning] of aliases) {
      const shift = all().some(({ id }) => id === meaning) ? undefined : read(code, meaning, all());
      if (shift === undefined) continue;
      aliases.delete(code);
      const fault = declared.some(({ id }) => id === code) ? 'is already under "shifts"' : idFault(code);
      if (typeof shift === 'string' || fault)
        field.at(code).refuse(fault ? `this code ${fault}` : String(shift));
      else shifts.push(shift);
    }
  }
  field.throwIfRefused();
  const ids = all().map(({ id }) => id);
  const bare = new Codebook(all(), skills);
  for (const [code, meaning] of aliases) {
    if (bare.meaningOf(meaning) !== undefined) continue;
    const forms = 'times such as 07:00-15:00, a shift, shifts joined by +, leave or off';
    const near = hint(meaning, [...ids, 'leave', 'off']).replace(/^; expected.*/, '');
    field.at(code).refuse(`${quote(meaning)} is none of: ${forms}${near}`);
  }
  field.throwIfRefused();
  return { shifts, aliases, codebook: new Codebook(all(), skills, aliases) };
}
