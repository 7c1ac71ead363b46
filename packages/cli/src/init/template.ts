import {
  childOf,
  csvFiles,
  idOf,
  isRecord,
  parseTree,
  plainOf,
  tablesOf,
  workbookOf,
} from '@parley/documents';
import { LAYOUTS } from '../files/layouts.ts';
import { TEMPLATE_NOTES } from './template-notes.ts';

/** A sound YAML file as tables to fill in, with a last table that explains each column. */
function templateTables(yaml: string) {
  const root = parseTree('', yaml);
  const layout = LAYOUTS[idOf(childOf(root, 'kind') ?? root) as keyof typeof LAYOUTS];
  const notes = Object.entries(TEMPLATE_NOTES[layout.kind]);
  const document = plainOf(root, layout.shape);
  const blanks = Object.fromEntries(notes.map(([table, columns]) => [table, Object.keys(columns)]));
  const rows = [
    ['table', 'column', 'note'],
    ['', '', 'All the data in this template is made up. Parley does not read these notes.'],
    ...notes.flatMap(([table, columns]) => Object.entries(columns).map((note) => [table, ...note])),
  ];
  return [...tablesOf(isRecord(document) ? document : {}, layout, blanks), { name: 'Notes', rows }];
}

export const workbookTemplate = (yaml: string): Promise<Buffer> => workbookOf(templateTables(yaml));

export const csvTemplate = (yaml: string): Record<string, string> => csvFiles(templateTables(yaml));
