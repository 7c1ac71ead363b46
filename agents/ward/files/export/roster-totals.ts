import { ALARM, type Cell, groupBy, type Tab, text } from '@parley/documents';
import { sum } from 'd3-array';
import { trueMinutesOf } from '../../model/index.ts';
import { neededLabel } from '../grid/labels.ts';
import { BOX, CENTRED, type RosterLayout } from './roster-layout.ts';
import type { Line } from './roster-lines.ts';
import { clockIn } from './shift-times.ts';

const BOLD = { fontWeight: 'bold' } as const;
const SHORT = { textColor: ALARM, fontWeight: 'bold', backgroundColor: '#FFD9D9' } as const;

/** For each nurse's line: her shifts, her true hours, and how often she works each shift. */
export function nurseTotals(layout: RosterLayout, lines: readonly Line[]): Cell[][] {
  const { roster, days } = layout;
  const clock = clockIn(roster);
  const lengths = roster.shifts.map((shift) => days.map((day) => trueMinutesOf(clock, day, shift)));
  const changed = roster.shifts.flatMap(({ minutes }, shift) =>
    (lengths[shift] ?? []).flatMap((length, day) =>
      length === minutes ? [] : { shift, day, extra: length - minutes },
    ),
  );
  return lines.map(({ cells }, place) => {
    const row = layout.firstRow + place;
    const worked = roster.shifts.map(({ id }) => days.filter((day) => cells[day]?.shift === id));
    const counts = worked.map(({ length }, shift) => ({
      value: length,
      formula: `SUMPRODUCT(${layout.holds(`B${row}:${layout.columnOf(roster.days - 1)}${row}`, shift, 'anywhere')})`,
    }));
    const terms = [
      ...roster.shifts.map(({ minutes }, shift) => `${layout.totalColumnOf(shift)}${row}*${minutes}`),
      ...changed.map(
        ({ shift, day, extra }) =>
          `${layout.holds(`${layout.columnOf(day)}${row}`, shift, 'anywhere')}*${extra}`,
      ),
    ];
    const minutes = sum(worked.flatMap((each, shift) => each.map((day) => lengths[shift]?.[day] ?? 0)));
    const shifts = `SUM(${layout.totalColumnOf(0)}${row}:${layout.totalColumnOf(counts.length - 1)}${row})`;
    const totals = [
      { value: sum(counts, ({ value }) => value), formula: shifts },
      { value: Math.round(minutes / 0.6) / 100, formula: `ROUND((${terms.join('+')})/60,2)` },
    ];
    return [...totals.map((cell) => ({ ...cell, ...BOLD })), ...counts].map((cell) => ({
      ...CENTRED,
      ...cell,
    }));
  });
}

/** From `firstRow` on: each shift's nurses against its demand, day by day, and the gaps, which count skills too. */
export function dayTotals(layout: RosterLayout, lines: readonly Line[], firstRow: number) {
  const { roster, days } = layout;
  const demand = groupBy(roster.demand ?? [], ({ day, shift }) => `${day} ${shift}`);
  const gaps = groupBy(roster.gaps, ({ day }) => day);
  const rows: Cell[][] = [];
  const rules: NonNullable<Tab['conditionalFormatting']> = [];
  for (const [shift, { id }] of roster.shifts.entries()) {
    const onDuty = days.map((day) => {
      const column = `${layout.columnOf(day)}${layout.firstRow}:${layout.columnOf(day)}${layout.lastRow}`;
      const value = lines.filter(
        ({ cells }) => cells[day]?.shift === id && cells[day].mark !== 'lent',
      ).length;
      return { ...CENTRED, value, formula: `SUMPRODUCT(${layout.holds(column, shift, 'here')})` };
    });
    const row = firstRow + rows.length;
    rows.push([text(`${id} on duty`, BOX), ...onDuty]);
    if (!roster.demand) continue;
    const muted = { textColor: '#595959', fontStyle: 'italic' } as const;
    const needed = days.map((day) => sum((demand.get(`${day} ${id}`) ?? []).map(({ required }) => required)));
    rows.push([
      text(neededLabel(id), { ...BOX, ...muted }),
      ...needed.map((value) => ({ ...CENTRED, ...muted, value })),
    ]);
    const cellRange = { from: { row, column: 2 }, to: { row, column: roster.days + 1 } };
    rules.push({ cellRange, condition: { formula: `B${row}<B${row + 1}` }, style: SHORT });
  }
  const missing = days.map((day) => sum((gaps.get(day) ?? []).map((gap) => gap.missing)));
  rows.push([
    text('Gaps as planned', { ...BOX, ...BOLD }),
    ...missing.map((value) => ({ ...CENTRED, ...(value > 0 && SHORT), value })),
  ]);
  return { rows, rules };
}
