import type { SharedWardReport } from './report.ts';

export type Assignment = SharedWardReport['plan']['assignments'][number];

export interface Cell {
  now?: Assignment;
  was?: Assignment;
  isAbsent?: boolean;
  isPinned?: boolean;
  isChanged?: boolean;
}

/** By day. A free day with nothing to say about it has no cell. */
export type Row = readonly (Cell | undefined)[];

/** By nurse. */
type Cells = ReadonlyMap<string, Row>;

const isSame = (one?: Assignment, other?: Assignment): boolean =>
  one?.shift === other?.shift && one?.ward === other?.ward && one?.skill === other?.skill;

export function cellsOf(report: SharedWardReport, before: SharedWardReport['plan'] | null): Cells {
  const rows = new Map(report.staff.map((nurse): [string, Cell[]] => [nurse, []]));
  const cellAt = ({ staff, day }: { staff: string; day: number }): Cell => {
    const row = rows.get(staff) ?? [];
    row[day] ??= {};
    return row[day];
  };
  for (const assignment of report.plan.assignments) cellAt(assignment).now = assignment;
  for (const absence of report.absences) cellAt(absence).isAbsent = true;
  for (const pin of report.pins) cellAt(pin).isPinned = true;
  if (!before) return rows;
  for (const assignment of before.assignments) cellAt(assignment).was = assignment;
  for (const row of rows.values()) {
    for (const cell of row) if (cell) cell.isChanged = !isSame(cell.now, cell.was);
  }
  return rows;
}

export function firstChangedDay(cells: Cells): number | undefined {
  const days = [...cells.values()].map((row) => row.findIndex((cell) => cell?.isChanged));
  return days.filter((day) => day >= 0).sort((one, other) => one - other)[0];
}
