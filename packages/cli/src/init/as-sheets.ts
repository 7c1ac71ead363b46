import { SCENARIO, type Starter } from './starter.ts';
import { csvTemplate, workbookTemplate } from './template.ts';

export const STARTER_FORMATS = ['yaml', 'xlsx', 'csv'] as const;

/** The starter with each department as a workbook, or as a folder of CSV files. */
export async function inFormat(starter: Starter, format: (typeof STARTER_FORMATS)[number]): Promise<Starter> {
  if (format === 'yaml') return starter;
  const { [SCENARIO]: scenario, ...departments } = starter;
  const extension = format === 'xlsx' ? '.xlsx' : '';
  const files: Record<string, string | Uint8Array> = {
    [SCENARIO]: String(scenario).replace(/(?<=data: \w+)\.yaml/g, extension),
  };
  for (const [file, yaml] of Object.entries(departments)) {
    const name = file.replace('.yaml', extension);
    if (format === 'xlsx') files[name] = await workbookTemplate(String(yaml));
    else
      for (const [table, text] of Object.entries(csvTemplate(String(yaml)))) files[`${name}/${table}`] = text;
  }
  return files;
}
