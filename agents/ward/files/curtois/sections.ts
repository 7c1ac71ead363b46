import { type Faults, unknownName } from '@parley/documents';
import { Row } from './row.ts';

/** The least and the most fields in a row of each section. */
const WIDTHS = {
  SECTION_HORIZON: [1, 1],
  SECTION_SHIFTS: [2, 3],
  SECTION_STAFF: [8, 8],
  SECTION_DAYS_OFF: [1, Number.POSITIVE_INFINITY],
  SECTION_SHIFT_ON_REQUESTS: [4, 4],
  SECTION_SHIFT_OFF_REQUESTS: [4, 4],
  SECTION_COVER: [5, 5],
} as const;

export type Section = keyof typeof WIDTHS;
export type Sections = ReadonlyMap<Section, readonly Row[]>;

const REQUIRED: readonly Section[] = ['SECTION_HORIZON', 'SECTION_SHIFTS', 'SECTION_STAFF', 'SECTION_COVER'];

export function looksLikeCurtois(text: string): boolean {
  return /^[ \t]*SECTION_[A-Z_]+[ \t,]*(#.*)?$/im.test(text);
}

/** Splits a file into rows of the right width, or throws. */
export function splitSections(file: string, text: string, faults: Faults): Sections {
  const sections = new Map<Section, Row[]>();
  const lines = text.trimEnd().split('\n');
  let section: string | undefined;
  for (const [index, content] of lines.entries()) {
    const line = index + 1;
    const fields = splitFields(content);
    const heading = fields.length === 1 ? fields[0]?.toUpperCase() : undefined;
    if (heading?.startsWith('SECTION_')) {
      section = heading;
      if (!isSection(section)) {
        faults.add({ file, line, cause: unknownName('section', section, Object.keys(WIDTHS)) });
      } else if (sections.has(section)) faults.add({ file, line, field: section, cause: 'repeated section' });
      else sections.set(section, []);
    } else if (fields.length > 0 && section === undefined) {
      faults.add({ file, line, cause: 'expected SECTION_HORIZON, or a comment that starts with #' });
      faults.throwIfAny();
    } else if (fields.length > 0 && section !== undefined && isSection(section)) {
      const row = new Row(faults, { file, line, section }, fields);
      checkWidth(row, section, line === lines.length);
      sections.get(section)?.push(row);
    }
  }
  const missing = REQUIRED.filter((name) => !sections.has(name)).join(', ');
  if (missing)
    faults.add({ file, line: lines.length, cause: `the file ends without ${missing}; is it cut off?` });
  faults.throwIfAny();
  return sections;
}

function isSection(name: string): name is Section {
  return Object.hasOwn(WIDTHS, name);
}

function splitFields(content: string): string[] {
  const [data = ''] = content.split(/(?:^|\s)#/, 1);
  const fields = data.split(',').map((field) => field.trim());
  // Spreadsheets pad short rows with commas.
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

function checkWidth(row: Row, section: Section, isLast: boolean): void {
  const [least, most] = WIDTHS[section];
  const found = row.fields.length;
  if (found >= least && found <= most) return;
  const expected = least === most ? least : `${least} or ${most}`;
  const question = isLast && found < least ? '; is the file cut off?' : '';
  row.refuse('row', `expected ${expected} comma-separated fields, found ${found}${question}`);
}
