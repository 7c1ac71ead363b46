import { Names, quote, suggest } from '@parley/documents';
import type { Tree } from '@parley/documents/tree';
import type { Codebook } from './codebook.ts';
import { entriesOf, itemsOf, Kept, treeFrom } from './edit-tree.ts';
import { type Days, linesOf, noteLateShifts, someNames } from './grid-lines.ts';
import type { Placing } from './place-days.ts';
import { dayNameOf, type Grid } from './read-grid.ts';
import { type GridRow, TALLY_LABEL } from './sort-rows.ts';

/** A name with no shifts is a person if it stands right beside people. Further off it is a heading or a note. */
function idlePeople({ people, blanks }: Grid): GridRow[] {
  const named = blanks.filter(({ label }) => /^[\p{L}\p{N}].{0,63}(?<!:)$/u.test(label));
  if (people.length === 0) return named;
  const lines = new Set(people.map(({ line }) => line));
  for (const { line } of [...named, ...named.toReversed()])
    if (lines.has(line - 1) || lines.has(line + 1)) lines.add(line);
  return named.filter(({ line }) => lines.has(line));
}

/** The people of a ward's own roster. Those who are not on its staff list join it, unless that looks like a slip. */
export function rosterPeople(grid: Grid): Map<string, Days> {
  const { staff, notify, layout } = grid;
  const { file } = grid.header.sheet;
  const idle = idlePeople(grid);
  const people = [...grid.people, ...idle].sort((one, other) => one.line - other.line);
  const listed = new Set(people.map(({ label }) => staff.find(label)));
  const missing = staff.ids.filter((id) => !listed.has(id));
  const lines = linesOf({ ...grid, people }, (name) => {
    const near = suggest(name, missing);
    return (
      near && `${quote(name)} is not under "staff", but ${quote(near)} is and has no row; spell them alike`
    );
  });
  const labels = (rows: readonly GridRow[]) => rows.map(({ label }) => label).filter(Boolean);
  const demand = new Names(layout.demand?.keys() ?? []);
  const notes = [
    ['taken for people without shifts, unless listed under "ignore"', labels(idle)],
    [
      'taken for headings or notes, unless listed under "staff"',
      labels(grid.blanks.filter((row) => !idle.includes(row))),
    ],
    [
      'rows of numbers taken for no people',
      labels(grid.tallies).filter((label) => !TALLY_LABEL.test(label) && !demand.find(label)),
    ],
    ['no row, and so no shifts, for', missing],
  ] as const;
  for (const [note, names] of notes) if (names.length > 0) notify(`${file}: ${note}: ${someNames(names)}`);
  noteLateShifts(grid, lines);
  return lines;
}

export interface StaffSources {
  /** The entries under `staff`, by id. */
  readonly listed: readonly (readonly [id: string, entry: Tree | undefined])[];
  readonly roster: ReadonlyMap<string, Days>;
  readonly history: ReadonlyMap<string, Days>;
  readonly placing: Placing;
  readonly days: number;
  readonly codebook: Codebook;
  readonly line: number;
}

/** The ward file's `staff`, with what the grids add. A nurse's own `history` and `planned` come first. */
export function staffFrom({ listed, roster, history, placing, days, codebook, line }: StaffSources): Kept[] {
  const known = new Set(listed.map(([id]) => id));
  const joining = [...roster.keys()].filter((id) => !known.has(id)).map((id) => [id, undefined] as const);
  // Days before the roster that nobody has filled in are unknown, and not days off.
  const hasPast = [...roster.values()].some((own) =>
    own.some(({ day, meaning }) => day < 0 && meaning !== 'off'),
  );
  const off = codebook.shifts.find('off') === undefined ? 'off' : null;
  return [...listed, ...joining].map(([id, entry]) => {
    const own = (roster.get(id) ?? []).filter(({ day }) => day < days);
    const past = (history.get(id) ?? (hasPast ? own : [])).filter(({ day }) => day < 0);
    const cells = new Map(own.map(({ day, meaning }) => [day, meaning]));
    const planned = Array.from({ length: cells.size === 0 ? 0 : days }, (_, day) => {
      const meaning = cells.get(day);
      return typeof meaning === 'object' ? codebook.cellOf({ ...meaning, lentTo: undefined }) : off;
    });
    const leave = own
      .filter(({ day, meaning }) => day >= 0 && meaning === 'leave')
      .map(({ day }) => dayNameOf(placing, day));
    const found = {
      id,
      history: past.map(({ meaning }) => (typeof meaning === 'object' ? meaning.shift : off)),
      planned,
    };
    const entries = new Map([
      ...Object.entries(found).filter(([, value]) => value.length > 0),
      ...entriesOf(entry),
    ]);
    if (leave.length > 0) entries.set('daysOff', [...itemsOf(entry, 'daysOff'), ...leave]);
    return new Kept({ ...treeFrom(entries, line), line: entry?.line ?? line });
  });
}
