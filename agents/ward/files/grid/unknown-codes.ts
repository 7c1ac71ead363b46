import { columnLetters, folded, groupBy, InputError, quote, type Sheet, suggest } from '@parley/documents';
import type { Codebook } from './codebook.ts';
import type { Header } from './find-header.ts';
import type { GridRow } from './sort-rows.ts';

const MOST_CODES = 200;
const MOST_PLACES = 3;

const MEANINGS = 'its times (07:00-15:00), the id of a shift, shifts that follow on (D+N), leave or off';

/** Quoted unless it is plainly safe in YAML and in a terminal. */
const yamlText = (text: string): string =>
  /^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(text)
    ? text
    : JSON.stringify(text.slice(0, 200)).replace(/\p{C}/gu, '\uFFFD');

/** What another sheet says of the code. Two hours side by side are offered as its times. */
function fromLegend(code: string, legends: readonly Sheet[]): string | undefined {
  const rows = legends.flatMap(({ rows: all }) => all.slice(0, 300));
  const cells = rows.find((row) => row.cells.slice(0, 3).includes(code))?.cells;
  if (!cells) return undefined;
  const rest = cells.filter((cell) => cell !== '' && cell !== code);
  const [from, to] = rest.filter((cell) => /^\d\d?(:\d\d)?$/.test(cell));
  const isAllDay = /^0?0(:00)?$/.test(from ?? '') && /^(24|0?0)(:00)?$/.test(to ?? '');
  return `${to === undefined || isAllDay ? '' : ` ${from}-${to}`} # ${quote(rest.join(', '))}`;
}

function guessFor(code: string, others: readonly string[], { shifts }: Codebook): string {
  const parts = [...shifts.ids, ...others];
  const letters = code.replace(/[\s+/]/g, '');
  const first = parts.find((part) => letters.startsWith(part) && parts.includes(letters.slice(part.length)));
  if (first !== undefined)
    return ` ${yamlText(`${first}+${letters.slice(first.length)}`).replace(/^"(\w+\+\w+)"$/, '$1')}`;
  const near = suggest(code, shifts.ids);
  return near === undefined ? '' : ` # did you mean ${quote(near)}?`;
}

export interface CodeContext {
  readonly codebook: Codebook;
  /** The workbook's other sheets. */
  readonly legends: readonly Sheet[];
  /** The grid's file name, where it was given in place of a ward file. */
  readonly bareFile?: string;
}

/** Lists every code without a meaning, with where it stands and a mapping to fill in. */
export function refuseUnknownCodes(header: Header, rows: readonly GridRow[], context: CodeContext): void {
  const { codebook, legends, bareFile } = context;
  const unknown = rows.flatMap(({ line, cells }) =>
    header.days.flatMap(({ column }, day) => {
      const code = cells[day] ?? '';
      return codebook.meaningOf(code) === undefined ? { code, place: `${columnLetters(column)}${line}` } : [];
    }),
  );
  if (unknown.length === 0 && bareFile === undefined) return;
  const groups = [...groupBy(unknown, ({ code }) => folded(code)).values()];
  const shown = groups.slice(0, MOST_CODES);
  const codes = shown.map(([first]) => first?.code ?? '');
  const places = shown.map((group, index) => {
    const more = group.length > MOST_PLACES ? ` and ${group.length - MOST_PLACES} more` : '';
    const where = group.slice(0, MOST_PLACES).map(({ place }) => place);
    return `${header.sheet.file}: unknown code ${quote(codes[index] ?? '')} in ${where.join(', ')}${more}`;
  });
  const advice =
    bareFile === undefined
      ? [`Correct those cells, or add this to the ward file and give each code ${MEANINGS}:`, '']
      : [
          `${header.sheet.file} is a roster grid. To make a ward of it, save these lines beside it as ward.yaml, and name that file in its place.`,
          `Give each code ${MEANINGS}:`,
          ...['', 'kind: ward', `roster: ${yamlText(bareFile)}`],
        ];
  const mapping = codes.map(
    (code) => `  ${yamlText(code)}:${fromLegend(code, legends) ?? guessFor(code, codes, codebook)}`,
  );
  const rest = groups.length > MOST_CODES ? [`… and ${groups.length - MOST_CODES} more codes`] : [];
  throw new InputError([...places, ...rest, ...advice, 'codes:', ...mapping].join('\n'));
}
