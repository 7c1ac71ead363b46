import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { planCsv } from '@parley/documents';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { runCommand } from '../../../../test/support/command.ts';
import { readTerminal, refusal } from '../../../../test/support/files.ts';
import { testFolder } from '../../../../test/support/scenario.ts';
import { hasSharedData, sharedPath } from '../../../../test/support/shared-data.ts';
import { describeImport, reportImport } from '../../commands/describe-import.ts';
import { sourceHub } from '../../commands/export-departures.ts';
import { USUAL_TERMS } from '../../commands/import-command.ts';
import { importGtfs } from '../../commands/import-gtfs.ts';
import { departuresTable } from '../../files/departures-table.ts';
import { feedWriter } from '../../files/gtfs/feed-writer.ts';
import { readHub } from '../../files/gtfs/read-hub.ts';
import { solve } from '../../solver/index.ts';
import { DATE, edited, saveFeed, saveFile, zipOf } from '../files/gtfs-samples.ts';

const run = (options = {}, feed = saveFeed()) =>
  importGtfs(feed, { ...USUAL_TERMS, stop: 'HUB', date: DATE, ...options });
const counting = (text, options) => run({ passengers: saveFile('counts.csv', text), ...options });
const groupsOf = ({ file }) =>
  file.problem.arrivals.map(({ vehicle, time, passengers, destination }) => [
    vehicle,
    time,
    passengers,
    destination,
  ]);
const slotsOf = ({ departures }) =>
  departures.map(({ destination, time }) => `${destination} ${time}`).sort();

async function slotsIn(feed, stop = 'HUB', date = DATE) {
  const { lines } = await readHub({ feed, stop, date }, () => {});
  return lines.flatMap(({ id, departures }) => departures.map(({ minute }) => `${id} ${minute}`)).sort();
}

describe('assumed passengers', () => {
  it('take other lines that still leave and do not lead back', async () => {
    const imported = await run();
    expect(groupsOf(imported)).toEqual([
      ['east@08:00', 480, 5, '2 to Northwood'],
      ['east@08:00', 480, 5, '3 to Southbank'],
      ['west@08:20', 500, 10, '2 to Northwood'],
    ]);
    const { published, optimised, assumption } = reportImport(imported);
    expect(published.cost).toBe(4 * 100 + 5 * 30 + 5 * 10 + 10 * 10);
    expect(optimised.cost).toBe(3 * 100 + 20 * 2);
    expect(describeImport(imported).join('\n')).toContain(assumption);
  });

  it('do not go back by another route', async () => {
    const imported = await run({}, saveFeed(edited('stop_times.txt', ',007,', ',W,')));
    expect(groupsOf(imported)[0]).toEqual(['east@08:00', 480, 10, '2 to Northwood']);
  });

  it('are all kept when they do not divide evenly', async () => {
    expect(reportImport(await run({ perVehicle: 7 })).passengers).toBe(14);
  });

  it.each([{ connectionMinutes: 5 }, { stop: 'N' }])('may be none, with %j', async (options) => {
    const out = join(testFolder(), 'hub.yaml');
    const imported = await run({ ...options, out });
    expect(describeImport(imported).join('\n')).toContain('Nobody changes vehicles here');
    expect(await solve((await readTerminal(out)).problem, { seed: 1, work: 100 })).toMatchObject({
      feasible: true,
      cost: 0,
    });
  });
});

describe('counted passengers', () => {
  it('are read as a spreadsheet saves them', async () => {
    const text =
      '\uFEFFMade-up counts\r\nTime;Passengers;Destination;Trip ID\r\n8:20;4;;\r\n\r\n08:00:00;12;1 to Westgate;east\r\n8:05;3;3 to Southbank;\r\n';
    const imported = await counting(text);
    expect(groupsOf(imported)).toEqual([
      ['east@08:00', 480, 12, '1 to Westgate'],
      [undefined, 485, 3, '3 to Southbank'],
      ['west@08:20', 500, 4, '2 to Northwood'],
    ]);
    expect(imported.file.assumption).toContain('counts.csv');
  });

  it.each([
    ['time,people\n8:00,1', 'counts.csv:1: no column "passengers"'],
    ['time,passengers,destinaton\n8:00,1,x', 'did you mean "destination"?'],
    ['time,passengers', 'no counts below the header'],
    ['time,passengers\n8:00,1.000', 'counts.csv:2: passengers: "1.000" is not a whole number'],
    ['time,passengers\n8:00,1\n8 am,1', 'counts.csv:3: time: "8 am" is not a time'],
    ['time,passengers\n8:01,1', 'counts.csv:2: destination: needed, because no vehicle arrives at 08:01'],
    ['time,passengers,destination\n8:00,1,2 to Nortwood', 'did you mean "2 to Northwood"?'],
    ['time,passengers,trip_id\n8:01,1,east', 'trip "east" arrives at 08:00, not at 08:01'],
    ['time,passengers,trip_id\n8:00,1,eats', 'did you mean "east"?'],
    ['time,passengers\n8:20,5000', 'for 2 to Northwood who arrive at minute 500'],
  ])('are refused in %j', async (text, message) => {
    expect(await refusal(counting(text, { vehicleCapacity: 10 }))).toContain(message);
  });
});

describe('the files of an import', () => {
  it.each(['hub.yaml', 'hub.json'])('%s reads back, and leads to its feed', async (name) => {
    const [feed, out] = [saveFeed(), join(testFolder(), 'deep', name)];
    const { file } = await run({ out, vehicleCapacity: 4, stop: 'HUB' }, feed);
    const read = await readTerminal(out);
    expect(read).toEqual({ ...file, source: { ...file.source, feed: expect.stringMatching(/^\.\.\//) } });
    expect(resolve((await sourceHub(out, read)).feed)).toBe(feed);
  });

  it('hold a feed whose trips are published ones, shifted', async () => {
    const zip = join(testFolder(), 'new.zip');
    const { solution } = await run({ export: [zip] });
    expect(await slotsIn(zip)).toEqual(slotsOf(solution.plan));
    const tables = unzipSync(readFileSync(zip));
    expect(strFromU8(tables['stop_times.txt'])).toContain(',08:17:00,08:18:00,N,2,');
    expect(strFromU8(tables['stops.txt'])).not.toContain('Westgate');
  });

  it('keep formulas as text in a CSV', () => {
    const departures = ['=1+1', '+a', '-a', '@a', 'A, "B"'].map((destination) => ({
      destination,
      time: 1501,
      passengers: 2,
    }));
    expect(planCsv(departuresTable({ departures })).split('\n').slice(1, -1)).toEqual(
      ["'=1+1", "'+a", "'-a", "'@a", '"A, ""B"""'].map((cell) => `${cell},1501,25:01,2`),
    );
  });

  it('are refused under a wrong name, over the feed, or without what GTFS needs', async () => {
    const feed = saveFile('feed.zip', zipOf());
    expect(await refusal(run({ out: `${feed}.csv` }))).toContain('--export writes departures');
    expect(await refusal(run({ export: [`${feed}.xlsx`] }))).toContain('.csv or .zip');
    expect(await refusal(run({ export: [feed] }, feed))).toContain('this is the input file');
    expect(await refusal(run({ export: [`${feed}.zip`] }, saveFeed({ 'agency.txt': null })))).toContain(
      'no agency',
    );
    const { hub } = await run();
    expect(() => feedWriter(hub, { destinations: [{ id: 'Moon' }] })).toThrow('unknown line "Moon"');
  });
});

describe('the built command', () => {
  it('imports a feed, then solves the terminal into a feed', async () => {
    const [out, csv, zip] = ['hub.yaml', 'new.csv', 'new.zip'].map((name) => join(testFolder(), name));
    const feed = saveFile('feed.zip', zipOf());
    const imported = await runCommand(
      'import',
      'gtfs',
      feed,
      '--stop',
      'HUB',
      '--date',
      DATE,
      '--out',
      out,
      '--export',
      csv,
      '--json',
    );
    expect(imported.status).toBe(0);
    expect(JSON.parse(imported.stdout)).toMatchObject({
      vehicleArrivals: 2,
      calls: 4,
      optimised: { cost: 340 },
    });
    expect(readFileSync(csv, 'utf8')).toContain('2 to Northwood,502,08:22,10\n');
    const solved = await runCommand('solve', out, '--work', '100', '--out', zip, '--json');
    expect(await slotsIn(zip)).toEqual(slotsOf(JSON.parse(solved.stdout).plan));
  });

  it('refuses a GTFS export without a source before it solves', async () => {
    const [path, zip] = ['hub.yaml', 'new.zip'].map((name) => join(testFolder(), name));
    writeFileSync(path, 'kind: terminal\nhorizon: 5\ndepartureCost: 1\narrivals: []\n');
    expect(await runCommand('solve', path, '--out', zip)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('"source"'),
    });
    expect(existsSync(zip)).toBe(false);
  });
});

describe.skipIf(!hasSharedData)('published feeds', () => {
  const feedOf = (name) => sharedPath('benchmarks/transit', `${name}.zip`);

  it.each([
    ['caltrain-2016', 'ctsj', '2016-04-06', 66, 92, 3, '05:05', '25:34'],
    ['bart-2009', 'COLS', '2009-06-03', 537, 648, 7, '04:26', '25:02'],
    ['island-transit-2009', '78', '2009-03-18', 94, 192, 9, '05:30', '20:00'],
    ['atb-region-nord-2019', '17020400', '2019-01-16', 64, 74, 17, '07:00', '21:25'],
    ['grapeline-2018', '223', '2018-06-06', 4, 6, 1, '11:05', '22:05'],
  ])(
    '%s has its known counts and a legal plan',
    async (name, stop, date, vehicleArrivals, calls, routesArriving, firstArrival, lastArrival) => {
      const [out, zip] = ['hub.json', 'new.zip'].map((file) => join(testFolder(), file));
      const report = reportImport(await run({ stop, date, out, export: [zip] }, feedOf(name)));
      expect(report).toMatchObject({
        vehicleArrivals,
        calls,
        routesArriving,
        firstArrival,
        lastArrival,
        published: { feasible: true },
      });
      const solution = await solve((await readTerminal(out)).problem, { seed: 1, work: 10_000 });
      expect(solution).toMatchObject({ feasible: true, cost: report.optimised.lowerBound });
      if (report.passengers === 0) return;
      const minutesOf = (slots) => slots.map((slot) => slot.split(' ').at(-1)).sort();
      expect(minutesOf(await slotsIn(zip, stop, date))).toEqual(minutesOf(slotsOf(report.plan)));
    },
  );

  it.each([
    ['caltrain-2016', 'ctsj', '2016-05-30', 32, 61],
    ['bart-2009', 'COLS', '2009-05-25', 360, 456],
  ])('%s has its known counts on a holiday', async (name, stop, date, ...counts) => {
    const { arrivals, calls } = await readHub({ feed: feedOf(name), stop, date }, () => {});
    expect([arrivals.length, calls]).toEqual(counts);
  });

  it("Island Transit has no service on New Year's Day", async () => {
    const message = await refusal(run({ stop: '78', date: '2009-01-01' }, feedOf('island-transit-2009')));
    expect(message).toMatch(/no service on 2009-01-01.*the feed runs from \d{4}/);
  });
});
