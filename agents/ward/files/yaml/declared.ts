import type { Field } from '@parley/documents';
import { Calendar } from './calendar.ts';
import type { WardEntries } from './schema.ts';

/** What the rest of a ward file may refer to. */
export interface Declared {
  readonly calendar: Calendar;
  readonly shifts: ReadonlyMap<string, WardEntries['shifts'][number]>;
  readonly skills: ReadonlyMap<string, unknown>;
  readonly staff: ReadonlyMap<string, unknown>;
}

export function declare(root: Field, ward: WardEntries): Declared {
  return {
    calendar: new Calendar(root, ward.days, ward.firstWeekday),
    shifts: root.at('shifts').index(ward.shifts),
    skills: root.at('skills').index(ward.skills.map((id) => ({ id }))),
    staff: root.at('staff').index(ward.staff),
  };
}

/** A shift, or null for a day off. The word `off` means one too, unless a shift has that id. */
export function readCell(field: Field, cell: string | null, { shifts }: Declared): string | null {
  if (cell === null || (cell.toLowerCase() === 'off' && !shifts.has(cell))) return null;
  return shifts.has(cell) ? cell : field.reference('shift', cell, new Set([...shifts.keys(), 'off']));
}
