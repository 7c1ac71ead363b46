import type { Command } from 'commander';
import type { ReadOptions } from '../files/read-problem.ts';
import { addReadOptions } from '../read-options.ts';
import { convertFile } from './convert-file.ts';

export function registerConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('rewrite a problem in another format, or say what would be lost')
    .argument('<file>', 'ward, shop or terminal file')
    .argument('<out>', '.yaml, .json, .xlsx, .csv, .txt (Curtois), or a folder for CSV files');
  addReadOptions(command).action(async (path: string, out: string, flags: ReadOptions) => {
    await convertFile(path, out, flags);
    process.stdout.write(`Written: ${out}\n`);
  });
}
