import type { Assignment, Post, Roster, RosterProblem } from '../model/index.ts';
import { dutyName } from '../model/index.ts';

export type Cell = { readonly shift: string; readonly skill?: string } | null;

/**
 * What each nurse works, by her place in the staff list and by working day. Where she works it is no part of
 * her line: a lent shift stays on it, so that her rest rules and hours hold across wards.
 */
export type Lines = Record<number, NonNullable<Cell>>[];

export interface Edit {
  readonly nurse: number;
  readonly day: number;
  readonly from: Cell;
  readonly to: Cell;
}

export const isSameCell = (one: Cell | undefined, other: Cell | undefined): boolean =>
  one?.shift === other?.shift && one?.skill === other?.skill;

export const postKey = ({ day, shift, skill }: Post): string => JSON.stringify([day, shift, skill]);

export const cellName = (cell: Cell): string => (cell ? dutyName(cell) : 'off');

export const emptyLines = ({ staff }: RosterProblem): Lines => staff.map(() => ({}));

export const shiftsOn = (line: Lines[number] = {}): Post[] =>
  Object.entries(line).map(([day, cell]) => ({ day: Number(day), ...cell }));

export function rosterOf({ staff }: RosterProblem, lines: Lines): Roster {
  const assignments = staff.flatMap(({ id }, nurse) =>
    shiftsOn(lines[nurse]).map((post): Assignment => ({ staff: id, ...post })),
  );
  return { assignments };
}

export function linesOf(problem: RosterProblem, roster: Roster): Lines {
  const lines = emptyLines(problem);
  const byNurse = new Map(problem.staff.map(({ id }, nurse) => [id, lines[nurse]]));
  for (const { staff, day, shift, skill } of roster.assignments) {
    const line = byNurse.get(staff);
    if (line) line[day] = skill === undefined ? { shift } : { shift, skill };
  }
  return lines;
}

export function editsBetween(problem: RosterProblem, before: Roster, after: Roster): Edit[] {
  const old = linesOf(problem, before);
  return linesOf(problem, after).flatMap((line, nurse) =>
    shiftsOn({ ...old[nurse], ...line }).flatMap(({ day }) => {
      const [from, to] = [old[nurse]?.[day] ?? null, line[day] ?? null];
      return isSameCell(from, to) ? [] : [{ nurse, day, from, to }];
    }),
  );
}

export function applyEdits(lines: Lines, edits: readonly Edit[]): void {
  for (const { nurse, day, to } of edits) {
    const line = lines[nurse];
    if (line && to) line[day] = to;
    else delete line?.[day];
  }
}

export const nursesIn = (edits: readonly Edit[]): number[] => edits.map(({ nurse }) => nurse);

export const postsTouchedBy = (edits: readonly Edit[]): Post[] =>
  edits.flatMap(({ day, from, to }) => [from, to].flatMap((cell) => (cell ? [{ day, ...cell }] : [])));
