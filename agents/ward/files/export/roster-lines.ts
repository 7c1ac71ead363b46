import { groupBy } from '@parley/documents';
import { isFixedDayOff } from '../../model/index.ts';
import { chooseSkills, type Entry } from '../grid/choose-skills.ts';
import { Codebook, skillsIn } from '../grid/codebook.ts';
import { borrowedLabel } from '../grid/labels.ts';
import type { RosterExport } from './roster-export.ts';

export interface GridCell {
  readonly text: string;
  readonly shift?: string;
  readonly mark?: 'lent' | 'absent' | 'leave';
}

/** One row of a grid, with a cell for each day. */
export interface Line {
  readonly label: string;
  readonly cells: GridCell[];
}

/** Cells stay short: one names its skill only where the reader would choose another. */
function withFewSkills({ problem }: RosterExport, entries: readonly Entry[]): readonly Entry[] {
  if (!problem) return entries;
  const brief = entries.map((entry): Entry => ({ ...entry, skill: undefined }));
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const [place, chosen] of chooseSkills(problem, brief).entries()) {
      const entry = entries[place];
      if (!entry || chosen === (entry.skill ?? null)) continue;
      brief[place] = { ...entry, skill: entry.skill ?? null };
      isSettled = false;
    }
  }
  return brief;
}

/** Nurses whom the lender has not named yet share a label, and may need more than one row. */
function borrowedRows({ plan: { borrowed = [] } }: RosterExport): [string, Entry[]][] {
  const byNurse = groupBy(borrowed, ({ from, staff }) => borrowedLabel(from, staff));
  return [...byNurse].flatMap(([label, entries]) => {
    const byDay = [...groupBy(entries, ({ day }) => day).values()];
    const depth = Math.max(...byDay.map(({ length }) => length));
    return Array.from({ length: depth }, (_, row): [string, Entry[]] => [
      label,
      byDay.flatMap((same) => same[row] ?? []),
    ]);
  });
}

function markDaysAway({ problem, absences }: RosterExport, own: readonly Line[], codebook: Codebook): void {
  const lines = new Map(own.map((line) => [line.label, line.cells]));
  const leave = (problem?.requests ?? []).filter(isFixedDayOff);
  for (const [mark, days] of [
    ['absent', absences],
    ['leave', leave],
  ] as const) {
    const text = codebook.meaningOf(mark) === 'leave' ? mark : '';
    for (const { staff, day } of days) {
      const cells = lines.get(staff);
      if (cells?.[day]?.text === '') cells[day] = { text, mark };
    }
  }
}

export function rosterLines(roster: RosterExport): { own: Line[]; borrowed: Line[] } {
  const { staff, days, shifts, plan, problem } = roster;
  const codebook = new Codebook(shifts, problem ? skillsIn(problem) : []);
  const byNurse = groupBy<Entry, string>(plan.assignments, (entry) => entry.staff);
  const rows = [
    ...staff.map((id): [string, Entry[]] => [id, byNurse.get(id) ?? []]),
    ...borrowedRows(roster),
  ];
  // In the order in which the reader meets them, since that decides between equal choices.
  const inOrder = rows.flatMap(([, entries]) => entries);
  const brief = withFewSkills(roster, inOrder).values();
  const lines = rows.map(([label, entries]) => {
    const cells = new Array<GridCell>(days).fill({ text: '' });
    for (const entry of entries) {
      const text = codebook.cellOf(brief.next().value ?? entry);
      cells[entry.day] = { text, shift: entry.shift, ...(entry.lentTo !== undefined && { mark: 'lent' }) };
    }
    return { label, cells };
  });
  const own = lines.slice(0, staff.length);
  markDaysAway(roster, own, codebook);
  return { own, borrowed: lines.slice(staff.length) };
}
