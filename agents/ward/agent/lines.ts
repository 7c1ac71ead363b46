import type { Assignment, Post, Roster, RosterProblem } from '../model/index.ts';
import { dutyName } from '../model/index.ts';

export type Cell = { readonly shift: string; readonly skill?: string } | null;

/** By working day. */
type Line = Record<number, NonNullable<Cell>>;

/**
 * What each nurse works. Where she works it is no part of her line: a lent shift stays on it, so that her rest
 * rules and hours hold across wards.
 */
export type Lines = Record<string, Line>;

export interface NurseDay {
  readonly staff: string;
  readonly day: number;
}

export interface Edit extends NurseDay {
  readonly from: Cell;
  readonly to: Cell;
}

/** No id may become a key such as `__proto__`. */
export const lineKey = (staff: string): string => `:${staff}`;

export const cellKey = ({ staff, day }: NurseDay): string => `${day}:${staff}`;

export const cellAt = (lines: Lines, { staff, day }: NurseDay): Cell => lines[lineKey(staff)]?.[day] ?? null;

export const cellOf = ({ shift, skill }: NonNullable<Cell>): NonNullable<Cell> =>
  skill === undefined ? { shift } : { shift, skill };

export const isSameCell = (one: Cell | undefined, other: Cell | undefined): boolean =>
  one?.shift === other?.shift && one?.skill === other?.skill;

export const isSameNurseDay = (one: NurseDay, other: NurseDay): boolean =>
  one.day === other.day && one.staff === other.staff;

export const postKey = ({ day, shift, skill }: Post): string => JSON.stringify([day, shift, skill]);

export const cellName = (cell: Cell): string => (cell ? dutyName(cell) : 'off');

export const shiftsOf = (lines: Lines, staff: string): Assignment[] =>
  Object.entries(lines[lineKey(staff)] ?? {}).map(([day, cell]) => ({ staff, day: Number(day), ...cell }));

export const rosterOf = ({ staff }: Pick<RosterProblem, 'staff'>, lines: Lines): Roster => ({
  assignments: staff.flatMap(({ id }) => shiftsOf(lines, id)),
});

export function applyEdits(lines: Lines, edits: readonly Omit<Edit, 'from'>[]): void {
  for (const { staff, day, to } of edits) {
    const line = lines[lineKey(staff)];
    if (!to) delete line?.[day];
    else if (line) line[day] = to;
    else lines[lineKey(staff)] = { [day]: to };
  }
}

export function linesOf({ assignments }: Roster): Lines {
  const lines: Lines = {};
  applyEdits(
    lines,
    assignments.map((each) => ({ ...each, to: cellOf(each) })),
  );
  return lines;
}

/** What it takes to put a cell there: one edit, or none. */
export function editTo(lines: Lines, { staff, day }: NurseDay, to: Cell): Edit[] {
  const from = cellAt(lines, { staff, day });
  return isSameCell(from, to) ? [] : [{ staff, day, from, to }];
}

export function editsBetween({ staff }: Pick<RosterProblem, 'staff'>, before: Lines, after: Lines): Edit[] {
  return staff.flatMap(({ id }) =>
    Object.keys({ ...before[lineKey(id)], ...after[lineKey(id)] }).flatMap((day) => {
      const place = { staff: id, day: Number(day) };
      return editTo(before, place, cellAt(after, place));
    }),
  );
}

export const nursesIn = (edits: readonly NurseDay[]): string[] => [
  ...new Set(edits.map(({ staff }) => staff)),
];

export const daysIn = (dated: readonly { readonly day: number }[]): number[] =>
  [...new Set(dated.map(({ day }) => day))].sort((one, other) => one - other);

export const postsTouchedBy = (edits: readonly Edit[]): Post[] =>
  edits.flatMap(({ day, from, to }) => [from, to].flatMap((cell) => (cell ? [{ day, ...cell }] : [])));
