import { type Aliases, type Column, Headings, parseDate, weekdaysIn, words } from '@parley/documents';
import { ALIASES, type Layout, recordAt, recordOf, type TableLayout, TEXT } from '@parley/documents/layout';
import { recordShapeOf } from '@parley/documents/shape';
import { childOf, leaf, list, type Mapping, mapping, type Tree } from '@parley/documents/tree';
import { adoptGrids } from './grid/grid-sheets.ts';
import { TEMPLATE_NOTES } from './template-notes.ts';
import { wardSchema } from './yaml/schema.ts';

const shape = recordShapeOf(wardSchema);

export const WARD_ALIASES: Aliases = {
  ...ALIASES,
  staff: ['staff id', 'nurse', 'person', 'employee', 'name'],
  shift: ['shift id', 'shift code'],
};

/** Rules that are lists of records, such as `barred`. Each has a sheet. */
const listedRules = [...recordAt(shape, 'rules').fields].flatMap(([key, rule]) =>
  rule.form === 'list' && rule.item.form === 'record' ? [{ key, item: rule.item }] : [],
);

const table = (key: string, names: readonly string[], aliases: Aliases = {}): TableLayout => ({
  key,
  names,
  headings: new Headings(recordAt(shape, key), { ...aliases, ...WARD_ALIASES }),
});

/** Demand may have a column for each weekday or date, in place of `day` and `required`. */
const BY_DAY = 'by day';

function dayColumn(heading: string): Column | undefined {
  const isDay =
    /^\d+$/.test(heading) || weekdaysIn(heading).length > 0 || parseDate(heading, 'dmy') !== undefined;
  return isDay ? { name: heading, path: [BY_DAY, heading], shape: { form: 'number' } } : undefined;
}

function coverOf(row: Mapping): Tree[] {
  const byDay = row.entries.get(BY_DAY);
  if (byDay?.form !== 'mapping') return [row];
  const shared = [...row.entries].filter(([key]) => key !== BY_DAY);
  const own = Array.from(byDay.entries, ([day, required]) =>
    mapping(row, [...shared, ['day', leaf(required, day)], ['required', required]]),
  );
  return row.entries.has('required') || row.entries.has('day') ? [mapping(row, shared), ...own] : own;
}

const itemsAt = (tree: Tree, key: string): readonly Tree[] => {
  const found = childOf(tree, key);
  return found?.form === 'list' ? found.items : [];
};

/** Unless the settings list them, the skills are those that the staff hold. */
function withSkills(root: Mapping): Mapping {
  const held = itemsAt(root, 'staff').flatMap((nurse) =>
    itemsAt(nurse, 'skills').map((skill) => childOf(skill, 'id') ?? skill),
  );
  const skills = new Map(
    held.flatMap((skill) => (skill.form === 'leaf' ? [[skill.text, skill] as const] : [])),
  );
  if (root.entries.has('skills') || skills.size === 0) return root;
  return mapping(root, [...root.entries, ['skills', list(root, [...skills.values()])]]);
}

export const WARD_LAYOUT: Layout = {
  shape,
  signs: ['Staff', 'Nurses', 'People', 'Employees', 'Roster', 'Codes'],
  hasCommonSigns: true,
  mainTables: ['Staff'],
  notes: TEMPLATE_NOTES,
  tables: [
    table('staff', ['Staff', 'Nurses', 'People', 'Employees'], {
      id: ['staff', 'staff id', 'nurse', 'person', 'employee', 'name'],
      skills: ['skill'],
      from: ['first day'],
      until: ['last day'],
      daysOff: ['day off'],
    }),
    table('shifts', ['Shifts', 'Shift types'], { id: ['shift', 'shift id', 'code', 'name'] }),
    {
      key: 'cover',
      names: ['Demand', 'Cover'],
      headings: new Headings(
        { ...recordAt(shape, 'cover'), required: ['shift'] },
        { ...WARD_ALIASES, required: ['demand', 'needed', 'count', 'nurses', 'staff'] },
        dayColumn,
      ),
      itemsOf: coverOf,
    },
    table('requests', ['Requests', 'Wishes']),
    table('contracts', ['Contracts'], { id: ['contract', 'name'] }),
    table('pins', ['Pins', 'Fixed']),
    ...listedRules.map(({ key, item }) => ({
      key,
      names: [words(key).replace(/^./, (first) => first.toUpperCase())],
      headings: new Headings(
        recordOf([...item.fields, ['contract', TEXT], ['staff', TEXT]], item.required),
        WARD_ALIASES,
      ),
      owners: { contract: 'contracts', staff: 'staff' },
      unowned: 'rules',
    })),
  ],
  settings: ['rules'],
  references: [
    { declared: 'shifts', uses: /..\.(shift|shifts|first|next|history|planned|pattern)$|Shifts?\.\*$/ },
    { declared: 'staff', uses: /.\.staff$/ },
    { declared: 'contracts', uses: /\.contract$/ },
    { declared: 'skills', uses: /.\.skills?(\.id)?$/ },
  ],
  adopt: adoptGrids,
  complete: withSkills,
};
