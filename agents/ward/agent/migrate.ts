import type { Cover } from '../model/index.ts';
import { cellAt, type Edit, type Lines, lineKey, type NurseDay } from './lines.ts';
import { NOTHING_EARLIER } from './present/earlier-data.ts';
import type { Fact, Statement } from './present/facts.ts';
import { lineResource } from './reserved.ts';
import type { WardState } from './state.ts';
import type { Ward } from './ward.ts';

type Format1 = Omit<WardState, 'lines'> & { lines: Lines[string][]; pins: NurseDay[]; demands: Cover[] };

/** Format 1 knew a nurse by her place in the staff list: in edits, troubles, rankings and holds, wherever these lie. */
function withIds(value: unknown, ids: readonly string[], key = ''): unknown {
  if (typeof value === 'number' && (key === 'nurses' || key === 'ranking')) return ids[value];
  if (typeof value === 'string' && (key === 'resources' || key === 'waitsFor'))
    return value.replace(/^line (\d+)$/, (_, place) => lineResource(ids[place] ?? ''));
  if (Array.isArray(value)) return value.map((item) => withIds(item, ids, key));
  if (typeof value !== 'object' || value === null) return value;
  const { nurse, ...edit } = value as Omit<Edit, 'staff'> & { nurse?: unknown };
  if (typeof nurse === 'number') return { staff: ids[nurse], ...edit };
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withIds(part, ids, name)]));
}

export function fromFormat1(older: unknown, { problem }: Ward): object {
  const ids = problem.staff.map(({ id }) => id);
  const { lines: byPlace, pins, demands, repairs, ...rest } = older as Format1;
  const state = withIds(rest, ids) as typeof rest;
  const lines: Lines = Object.fromEntries(ids.map((id, place) => [lineKey(id), byPlace[place] ?? {}]));
  const statements: Statement[] = [
    ...state.absences.map(({ staff, day }) => ({ type: 'absence', staff, from: day, to: day }) as const),
    ...pins.map((pin) => ({ type: 'pin', ...pin, cell: cellAt(lines, pin) }) as const),
    ...demands.map(
      ({ day, shift, skill, required }) =>
        ({ type: 'demand', day, shift, ...(skill !== undefined && { skill }), required }) as const,
    ),
  ];
  const { window, freezesUntil } = state.horizon;
  const rolls = window.from > 0 || window.until < problem.days || freezesUntil > 0;
  return {
    ...state,
    lines,
    repairs,
    archived: state.archived && { ...state.archived, staff: ids },
    horizon: { ...state.horizon, rolls, newDays: null },
    facts: statements.map((statement): Fact => ({ ...statement, change: '', minute: -1 })),

    earlier: NOTHING_EARLIER,
    excused: [],
    wayBack: null,
    underWay: [],
    otherSequels: [],
  };
}
