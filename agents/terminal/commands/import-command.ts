import { encodingOption, jsonOption, wholeNumber } from '@parley/kind/options';
import { present } from '@parley/kind/text';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { TerminalTerms } from '../files/gtfs/make-terminal.ts';
import { describeImport, reportImport } from './describe-import.ts';
import { type ImportOptions, importGtfs } from './import-gtfs.ts';

export const USUAL_TERMS: TerminalTerms = {
  perVehicle: 10,
  departureCost: 100,
  waitingCost: 1,
  transferMinutes: 2,
  connectionMinutes: 60,
};

const MOST_COST = 1_000_000;
const headcount = wholeNumber(1, 100_000);
const minutes = wholeNumber(0, 1440);

function cost(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= MOST_COST) return Number(text);
  throw new InvalidArgumentError(`It must be a number from 0 to ${MOST_COST}, such as 2.5.`);
}

async function run(feed: string, flags: ImportOptions & { readonly json?: boolean }): Promise<void> {
  const imported = await importGtfs(feed, flags);
  const written = [flags.out ?? [], flags.export ?? []].flat();
  const closing =
    written.length > 0
      ? `Wrote ${written.join(', ')}.`
      : 'Nothing was written; --out saves the terminal file.';
  const { feasible } = imported.solution;
  present(flags, reportImport(imported), () => [...describeImport(imported), closing], feasible);
}

export function addGtfsImport(parent: Command): void {
  parent
    .command('gtfs')
    .description('make a terminal from a GTFS feed, and compare its timetable with the optimised one')
    .argument('<feed>', 'zip or folder')
    .requiredOption('--stop <id>', "the hub's stop_id; its child stops belong to it")
    .requiredOption('--date <YYYY-MM-DD>', 'the service date')
    .option('--out <file>', 'write the terminal file there, as .yaml or .json')
    .option(
      '--export <file>',
      'write the new departures there, as .csv or as a GTFS .zip; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .addOption(
      new Option('--passengers <file>', 'CSV of counts: time, passengers, destination, trip_id').conflicts(
        'perVehicle',
      ),
    )
    .option(
      '--per-vehicle <n>',
      'passengers assumed to change from each arrival',
      headcount,
      USUAL_TERMS.perVehicle,
    )
    .option('--departure-cost <cost>', 'of one departure', cost, USUAL_TERMS.departureCost)
    .option('--waiting-cost <cost>', 'per passenger and minute', cost, USUAL_TERMS.waitingCost)
    .option('--transfer-minutes <n>', 'least time to change vehicles', minutes, USUAL_TERMS.transferMinutes)
    .option(
      '--connection-minutes <n>',
      'assumed passengers take only lines that leave within this time',
      minutes,
      USUAL_TERMS.connectionMinutes,
    )
    .option('--vehicle-capacity <n>', 'passengers per departure (default: no limit)', headcount)
    .addOption(encodingOption())
    .addOption(jsonOption())
    .action(run);
}
