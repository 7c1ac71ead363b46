import { type ReadOptions, targetsOf } from '@parley/documents';
import { addReadOptions, fileCommand } from '../file-options.ts';
import { FORMATS } from '../problem-files.ts';
import { convertFile } from './convert-file.ts';

const targets = targetsOf(FORMATS, ({ extension, name }) => `${extension} (${name})`);

export const convertCommand = addReadOptions(fileCommand('convert'))
  .description('rewrite a problem in another format, or say what would be lost')
  .argument('<out>', `${targets.join(', ')}, or a folder for CSV files`)
  .action(async (path: string, out: string, flags: ReadOptions) => {
    await convertFile(path, out, flags);
    process.stdout.write(`Written: ${out}\n`);
  });
