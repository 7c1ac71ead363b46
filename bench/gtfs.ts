import { InputError } from '@parley/documents';
import { reportImport } from '../agents/terminal/commands/describe-import.ts';
import { USUAL_TERMS } from '../agents/terminal/commands/import-command.ts';
import { importGtfs } from '../agents/terminal/commands/import-gtfs.ts';
import { printHead, printRow } from './support/figures.ts';
import { dataPath } from './support/parley.ts';

/** Each feed's hub, with a Wednesday and any holiday. */
const HUBS = [
  ['caltrain-2016', 'ctsj', '2016-04-06', '2016-05-30'],
  ['bart-2009', 'COLS', '2009-06-03', '2009-05-25'],
  ['island-transit-2009', '78', '2009-03-18', '2009-01-01'],
  ['atb-region-nord-2019', '17020400', '2019-01-16'],
  ['grapeline-2018', '223', '2018-06-06'],
] as const;

const FIGURES = [
  'Arrivals',
  'Calls',
  'Passengers',
  'Published departures',
  'Published cost',
  'Optimised departures',
  'Optimised cost',
  'Seconds',
];

async function measure(feed: string, stop: string, date: string): Promise<(string | number)[]> {
  const startMs = performance.now();
  try {
    const imported = await importGtfs(dataPath('benchmarks/transit', `${feed}.zip`), {
      ...USUAL_TERMS,
      stop,
      date,
    });
    const { vehicleArrivals, calls, passengers, published, optimised } = reportImport(imported);
    const timetables = [published, optimised].flatMap(({ departures = '', cost = '' }) => [departures, cost]);
    return [
      vehicleArrivals,
      calls,
      passengers,
      ...timetables,
      ((performance.now() - startMs) / 1000).toFixed(1),
    ];
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes('no service'))) throw error;
    return FIGURES.map((_, column) => (column === 0 ? 'no service' : ''));
  }
}

export async function gtfsCounts(): Promise<void> {
  printHead('GTFS hubs, with the default assumed passengers and costs', 'Feed', 'Date', ...FIGURES);
  for (const [feed, stop, ...dates] of HUBS) {
    for (const date of dates) printRow(feed, date, ...(await measure(feed, stop, date)));
  }
}
