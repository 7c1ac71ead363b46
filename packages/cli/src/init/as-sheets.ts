import { csvFiles, templateTables, workbookOf } from '@parley/documents';
import type { Layout } from '@parley/documents/layout';

/** By file name. Each starter has a `scenario.yaml`; the first of its other files is a department's. */
export type Starter = Readonly<Record<string, string | Uint8Array>>;

export const SCENARIO = 'scenario.yaml';

export const STARTER_FORMATS = ['yaml', 'xlsx', 'csv'] as const;

/** The starter with each department as a workbook, or as a folder of CSV files. */
export async function inFormat(
  files: Readonly<Record<string, string>>,
  layout: Layout,
  format: (typeof STARTER_FORMATS)[number],
): Promise<Starter> {
  if (format === 'yaml') return files;
  const { [SCENARIO]: scenario = '', ...departments } = files;
  const extension = format === 'xlsx' ? '.xlsx' : '';
  const written: Record<string, string | Uint8Array> = {
    [SCENARIO]: scenario.replace(/(?<=data: \w+)\.yaml/g, extension),
  };
  for (const [file, yaml] of Object.entries(departments)) {
    const name = file.replace('.yaml', extension);
    const tables = templateTables(yaml, layout);
    if (format === 'xlsx') written[name] = await workbookOf(tables);
    else for (const [table, text] of Object.entries(csvFiles(tables))) written[`${name}/${table}`] = text;
  }
  return written;
}
