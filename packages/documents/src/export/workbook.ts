import writeXlsxFile, { type Feature } from 'write-excel-file/universal';
import {
  getCellAddress,
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeTextContent,
} from 'write-excel-file/utility';
import { columnLetters } from '../sheets/sheet.ts';
import type { Tab } from './tab.ts';

function insert(xml: string, element: string, part: 'worksheet' | 'workbook'): string {
  const order = getOrderOfSiblings(
    part === 'workbook' ? 'xl/workbook.xml' : 'xl/worksheets/sheet{id}.xml',
    part,
  );
  return insertElementMarkupAccordingToOrderOfSiblings(xml, element, order ?? [], part);
}

/** The library writes a formula or a value, but not both. */
function withFormulas(xml: string, { rows }: Tab): string {
  const formulas = new Map(
    rows.flatMap((row, down) =>
      row.flatMap((cell, across) =>
        cell?.formula ? [[getCellAddress(down, across), cell.formula] as const] : [],
      ),
    ),
  );
  return xml.replace(/<c r="(\w+)"[^<>]*>(?=<v>)/g, (tag, address: string) => {
    const formula = formulas.get(address);
    return formula ? `${tag}<f>${sanitizeTextContent(formula)}</f>` : tag;
  });
}

function fitToPages(xml: string, { pagesWide = 1 }: Tab): string {
  const margins = '<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.5" header="0.3" footer="0.3"/>';
  const setup = `<pageSetup paperSize="9" orientation="landscape" fitToWidth="${pagesWide}" fitToHeight="0"/>`;
  // These two must come last, and the library's helper would put them before the conditional formats.
  const fitted = insert(xml, '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>', 'worksheet');
  return fitted.replace('</worksheet>', `${margins}${setup}</worksheet>`);
}

/** Other programs warn of a workbook that has none. */
const withDefaultStyle = (xml: string): string =>
  xml
    .replace(
      '<cellXfs',
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>$&',
    )
    .replace(
      '</cellXfs>',
      '$&<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    );

/** What is frozen on the screen is repeated on each page. */
function printTitles({ sheet, stickyRowsCount = 1, stickyColumnsCount = 1 }: Tab, place: number): string {
  const ranges = `'${sheet}'!$A:$${columnLetters(stickyColumnsCount - 1)},'${sheet}'!$1:$${stickyRowsCount}`;
  return `<definedName name="_xlnm.Print_Titles" localSheetId="${place}">${ranges}</definedName>`;
}

function finishing(tabs: readonly Tab[]): Feature<Blob> {
  const names = `<definedNames>${tabs.map(printTitles).join('')}</definedNames>`;
  return {
    files: {
      transform: {
        'xl/styles.xml': { transform: withDefaultStyle },
        'xl/workbook.xml': {
          transform: (xml) => insert(xml.replace('<definedNames/>', ''), names, 'workbook'),
        },
        'xl/worksheets/sheet{id}.xml': {
          transform(xml, _, { sheetIndex }) {
            const tab = tabs[sheetIndex];
            return tab ? fitToPages(withFormulas(xml, tab), tab) : xml;
          },
        },
      },
    },
  };
}

export async function finishedWorkbook(tabs: readonly Tab[]): Promise<Uint8Array> {
  const sheets = tabs.map(({ rows, pagesWide: _, ...options }) => ({ ...options, data: [...rows] }));
  const options = { fontFamily: 'Calibri', fontSize: 10, features: [finishing(tabs)] };
  return new Uint8Array(await (await writeXlsxFile(sheets, options).toBlob()).arrayBuffer());
}
