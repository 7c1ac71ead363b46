import { ALARM, type Cell, fillOf, HEADING, type Tab, text, WEEKDAYS, widthFor } from '@parley/documents';
import type { CellObject } from 'write-excel-file/universal';
import { LEGEND, NURSE, TOTALS } from '../grid/labels.ts';
import type { RosterExport } from './roster-export.ts';
import { BOX, CENTRED, HEADING_ROWS, RosterLayout, WEEKEND_FILL } from './roster-layout.ts';
import { type GridCell, rosterLines } from './roster-lines.ts';
import { dayTotals, nurseTotals } from './roster-totals.ts';
import { timesOf } from './shift-times.ts';

const DAYS_PER_PAGE = 42;

/** Beyond this, columns are narrow and dates lack their month, or the print would be too small. */
const MOST_WIDE_DAYS = 14;

const MARKS: Readonly<Record<NonNullable<GridCell['mark']>, CellObject>> = {
  lent: { fontStyle: 'italic', fontWeight: 'bold', borderStyle: 'medium', borderColor: '#1F3A5F' },
  absent: { textColor: ALARM, backgroundColor: '#FFD9D9' },
  leave: { textColor: '#595959', backgroundColor: '#F2F2F2', fontStyle: 'italic' },
};

function headings(layout: RosterLayout): Cell[][] {
  const { title, dates, days, shifts } = layout.roster;
  const head = { ...CENTRED, ...HEADING };
  const styleOf = (day: number) => (layout.isWeekend(day) ? { ...head, backgroundColor: '#8A4B08' } : head);
  const weekdayOf = (day: number) =>
    (WEEKDAYS[layout.weekdayOf(day)] ?? '').replace(
      /^(.)(..).*/,
      (_, first, rest) => first.toUpperCase() + rest,
    );
  const dateOf = (day: number) =>
    dates
      ? { type: Date, value: new Date(dates.dateOf(day)), format: days > MOST_WIDE_DAYS ? 'd' : 'd mmm' }
      : { value: day };
  const period = dates ? `, ${dates.dateOf(0)} to ${dates.dateOf(days - 1)}` : '';
  const totals = [
    ...TOTALS.map((label) => text(label, head)),
    ...shifts.map(({ id }, place) =>
      text(id, { ...CENTRED, fontWeight: 'bold', backgroundColor: fillOf(place) }),
    ),
  ];
  return [
    [text(`Roster of ${title}${period}`, { fontWeight: 'bold', fontSize: 14 })],
    [head, ...layout.days.map((day) => text(weekdayOf(day), styleOf(day))), ...totals.map(() => head)],
    [
      text(NURSE, { ...head, align: 'left' }),
      ...layout.days.map((day) => ({ ...styleOf(day), ...dateOf(day) })),
      ...totals,
    ],
  ];
}

function dayCell(layout: RosterLayout, { text: value, shift, mark }: GridCell, day: number): Cell {
  const blank = layout.isWeekend(day) ? WEEKEND_FILL : undefined;
  const backgroundColor =
    shift === undefined ? blank : fillOf(layout.roster.shifts.findIndex(({ id }) => id === shift));
  const isLong = shift !== undefined && value !== shift;
  return text(value, {
    ...CENTRED,
    backgroundColor,
    ...(isLong && { wrap: true }),
    ...((isLong || mark) && { fontSize: 8 }),
    ...(mark && MARKS[mark]),
  });
}

function legend({ shifts }: RosterExport): Cell[][] {
  const example = shifts[0]?.id ?? '';
  const entries: [Cell, string][] = [
    ...shifts.map((shift, place): [Cell, string] => [
      text(shift.id, { ...BOX, backgroundColor: fillOf(place) }),
      timesOf(shift),
    ]),
    [text(`${example} @ward`, { ...BOX, ...MARKS.lent }), 'Lent: worked in that ward'],
    [text(`${example} (skill)`, BOX), 'Worked in that skill; (any) is a post that is open to all'],
    [text('leave', { ...BOX, ...MARKS.leave }), 'Leave, or another fixed day off'],
    [text('absent', { ...BOX, ...MARKS.absent }), 'Reported absent'],
  ];
  return [
    [text(LEGEND, { fontWeight: 'bold' })],
    ...entries.map(([sample, meaning]) => [sample, text(meaning, { indent: 1, align: 'left' })]),
  ];
}

/** So that the colours follow an edit. */
function colourRules(layout: RosterLayout): NonNullable<Tab['conditionalFormatting']> {
  const { roster, firstRow, lastRow } = layout;
  const cellRange = { from: { row: firstRow, column: 2 }, to: { row: lastRow, column: roster.days + 1 } };
  const cell = `B${firstRow}`;
  const fills = [
    ...roster.shifts.map((_, shift) => [`${layout.holds(cell, shift, 'anywhere')}>0`, fillOf(shift)]),
    [`AND(${cell}="",LEFT(B$2,1)="S")`, WEEKEND_FILL],
    [`${cell}=""`, '#FFFFFF'],
  ];
  return fills.map(([formula = '', backgroundColor]) => ({
    cellRange,
    condition: { formula },
    style: { backgroundColor },
  }));
}

/** The roster as people pin it to a wall. `readPlan` reads it back. */
export function rosterTab(roster: RosterExport): Tab {
  const { own, borrowed } = rosterLines(roster);
  const lines = [...own, ...borrowed];
  const layout = new RosterLayout(roster, lines.length);
  const totals = nurseTotals(layout, lines);
  const people = lines.map(({ label, cells }, place) => [
    text(label, { ...BOX, ...(place >= own.length && { fontStyle: 'italic' }) }),
    ...cells.map((cell, day) => dayCell(layout, cell, day)),
    ...(totals[place] ?? []),
  ]);
  const above = [...headings(layout), ...people, [], ...(lines.length === 0 ? [[]] : [])];
  const cover = dayTotals(layout, lines, above.length + 1);
  const shiftIds = roster.shifts.map(({ id }) => id);
  const labels = lines.map(({ label }) => label);
  const dayWidth = widthFor(shiftIds, roster.days > MOST_WIDE_DAYS ? 5 : 7.5, 14);
  return {
    sheet: 'Roster',
    rows: [...above, ...cover.rows, [], ...legend(roster)],
    columns: [
      widthFor(labels, 17),
      ...layout.days.map(() => dayWidth),
      ...[...TOTALS, ...shiftIds].map((title) => widthFor([title], 4)),
    ],
    stickyRowsCount: HEADING_ROWS,
    stickyColumnsCount: 1,
    showGridLines: false,
    conditionalFormatting: [...colourRules(layout), ...cover.rules],
    pagesWide: Math.ceil(roster.days / DAYS_PER_PAGE),
  };
}
