import type { ReadOptions } from '@parley/documents';
import { encodingOption, wholeNumber } from '@parley/kind/options';
import { list, printable, printSections } from '@parley/kind/text';
import { Option } from 'commander';
import { fileCommand } from '../file-options.ts';
import { writeNext } from './write-next.ts';

const MOST_WEEKS = 200;
const DAYS_PER_WEEK = 7;

interface Flags extends ReadOptions {
  readonly weeks?: number;
  readonly days?: number;
}

async function run(path: string, out: string, { weeks, days, ...options }: Flags): Promise<void> {
  const { summary, notices } = await writeNext(path, out, weeks ? weeks * DAYS_PER_WEEK : days, options);
  printSections([
    printable(`Written: ${out}`),
    printable(summary),
    list('To check', notices),
    list('Next', [
      `Edit ${out}, and name it as the department's "data" in the scenario.`,
      'parley apply SCENARIO --id ID --nats URL --dry-run   # see what would change',
      'parley apply SCENARIO --id ID --nats URL   # give it to the running department',
      'In a simulation, leave "data" as it is, and name the new file in a "revise" event.',
    ]),
  ]);
}

export const nextCommand = fileCommand('next')
  .description("write a department's file with its next period added, to edit")
  .argument('<out>', 'a new .yaml, .json, .xlsx or .csv file, or a folder for CSV files')
  .addOption(
    new Option('--weeks <n>', 'how many weeks to add; by default, one period')
      .argParser(wholeNumber(1, MOST_WEEKS))
      .conflicts('days'),
  )
  .addOption(
    new Option('--days <n>', 'or how many days').argParser(wholeNumber(1, MOST_WEEKS * DAYS_PER_WEEK)),
  )
  .addOption(encodingOption())
  .action(run);
