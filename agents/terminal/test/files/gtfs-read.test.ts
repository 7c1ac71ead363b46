import { describe, expect, it } from 'vitest';
import { refusal } from '../../../../test/support/files.ts';
import { readHub } from '../../files/gtfs/read-hub.ts';
import { DATE, edited, saveFeed, saveFile, TABLES, zipOf } from './gtfs-samples.ts';

const read = (feed, source = {}, notify = () => {}) =>
  readHub({ feed, stop: 'HUB', date: DATE, ...source }, notify);
const vehiclesOf = async (feed, source) => (await read(feed, source)).arrivals.map(({ vehicle }) => vehicle);
const everyTable = (change) =>
  Object.fromEntries(Object.entries(TABLES).map(([name, text]) => [name, change(text)]));
const stopTimes = (...rows) => ({
  'stop_times.txt': [TABLES['stop_times.txt'].split('\n')[0], ...rows].join('\n'),
});
const exceptions = (row) => ({ 'calendar_dates.txt': `service_id,date,exception_type\n${row}\n` });
const frequencies = (row) => ({ 'frequencies.txt': `trip_id,start_time,end_time,headway_secs\n${row}\n` });
const USUAL = ['east@08:00', 'west@08:20'];

describe('a GTFS hub', () => {
  it('takes in its child stops, and counts no first stop as an arrival', async () => {
    const hub = await read(saveFeed());
    expect(hub.calls).toBe(4);
    expect(hub.arrivals.map(({ vehicle }) => vehicle)).toEqual(USUAL);
    expect(hub.lines.map(({ id, departures }) => [id, departures[0].minute])).toEqual([
      ['1 to Eastfield', 481],
      ['1 to Westgate', 501],
      ['2 to Northwood', 510],
      ['3 to Southbank', 490],
    ]);
  });

  it.each([
    ['byte-order marks and CRLF', everyTable((text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', everyTable((text) => Buffer.from(`\uFEFF${text}`, 'utf16le'))],
    [
      'stray spaces and empty lines',
      everyTable((text) => text.replaceAll(',', ' , ').replaceAll('\n', ' \n\n')),
    ],
    ['semicolons', everyTable((text) => text.replaceAll(',', ';'))],
    ['calendar_dates alone', { 'calendar.txt': null, ...exceptions('week,20300102,1') }],
    ['an empty optional table', { 'frequencies.txt': '' }],
    [
      'scattered rows',
      stopTimes(
        ...TABLES['stop_times.txt']
          .split('\n')
          .slice(1)
          .sort((one, other) => one.slice(-1).localeCompare(other.slice(-1))),
      ),
    ],
  ])('is the same with %s', async (_, changes) => {
    expect(await vehiclesOf(saveFeed(changes))).toEqual(USUAL);
  });

  it('is found in a subfolder, beside __MACOSX', async () => {
    const more = {
      '__MACOSX/town/stops.txt': Buffer.from([0, 5]),
      '__MACOSX/town/._trips.txt': Buffer.from([0]),
    };
    expect(await vehiclesOf(saveFile('feed.zip', zipOf({}, { prefix: 'town/', more })))).toEqual(USUAL);
    expect(await vehiclesOf(saveFeed({}, 'town/'))).toEqual(USUAL);
  });

  it('decodes each file by itself, with a notice for Windows-1252', async () => {
    const stops = Buffer.from(TABLES['stops.txt'].replace('Southbank', 'S\xf8r \x96 kai'), 'latin1');
    const notices = [];
    const feed = saveFeed({ 'stops.txt': stops, ...edited('routes.txt', 'A,3,', 'A,Å,') });
    const { lines } = await read(feed, {}, (notice) => notices.push(notice));
    expect(lines.at(-1).id).toBe('Å to Sør – kai');
    expect(notices).toEqual([expect.stringMatching(/stops.txt: .*windows-1252/)]);
  });

  it('takes the code page from the feed’s language', async () => {
    const agency = TABLES['agency.txt']
      .replace('timezone', 'timezone,agency_lang')
      .replace('Oslo', 'Oslo,cs');
    const stops = Buffer.from(TABLES['stops.txt'].replace('Southbank', 'B\xf8eclav'), 'latin1');
    const { lines } = await read(saveFeed({ 'agency.txt': agency, 'stops.txt': stops }));
    expect(lines.at(-1).id).toBe('3 to Břeclav');
  });

  it('runs a frequency until just before its end', async () => {
    const feed = saveFeed(frequencies('east,23:00:00,24:30:00,1800'));
    expect(await vehiclesOf(feed)).toEqual(['west@08:20', 'east@23:10', 'east@23:40', 'east@24:10']);
  });

  it('keeps three-digit hours with their service date', async () => {
    const feed = saveFeed(stopTimes('east,99:50:00,99:50:00,W,1', 'east,100:15:00,100:15:00,H1,2'));
    expect(await vehiclesOf(feed)).toEqual(['east@100:15']);
  });

  it('interpolates blank times by count, or by distance where there is one', async () => {
    const rows = ['east,8:00:00,8:00:00,W,1', 'east,"","",H1,2', 'east,,,N,3', 'east,8:30:00,,E,4'];
    expect(await vehiclesOf(saveFeed(stopTimes(...rows)))).toEqual(['east@08:10']);
    const lines = stopTimes(...rows)['stop_times.txt'].split('\n');
    const measured = lines.map((line, place) => `${line},${['shape_dist_traveled', 0, 8, 9, 10][place]}`);
    expect(await vehiclesOf(saveFeed({ 'stop_times.txt': measured.join('\n') }))).toEqual(['east@08:24']);
  });

  it('gives a vehicle that passes twice in a minute two ids', async () => {
    const feed = saveFeed(stopTimes('east,7:50:00,,W,1', 'east,8:00:00,,H1,2', 'east,8:00:30,,H2,3'));
    expect(await vehiclesOf(feed)).toEqual(['east@08:00', 'east@08:00 (2)']);
  });

  it('gives notice of stop times whose trip is unknown', async () => {
    const notices = [];
    await read(saveFeed(edited('stop_times.txt', 'north', 'NORTH')), {}, (notice) => notices.push(notice));
    expect(notices).toEqual([expect.stringMatching(/stop_times.txt:8: trip_id: "NORTH" .* 2 in all/)]);
  });

  it('tells routes of one name apart', async () => {
    const { lines } = await read(saveFeed(edited('routes.txt', 'A,3,', 'A,2,')));
    expect(lines.slice(2).map(({ id }) => id)).toEqual(['2 [R2] to Northwood', '2 [R3] to Southbank']);
  });

  it('keeps the ids of lines short, printable and unlike', async () => {
    const sign = `"Far\n${'away '.repeat(20)}"`;
    const trips = TABLES['trips.txt'].replace('Eastfield', sign).replace('Westgate', sign);
    const [one, other] = (await read(saveFeed({ 'trips.txt': trips }))).lines;
    expect(one.id).toMatch(/^1 to Far away[ a-z]{1,51}$/);
    expect(other.id).toMatch(/^.{1,60} \(2\)$/);
  });
});

describe('a GTFS feed is refused', () => {
  it.each([
    [{ stop: 'HBU' }, 'unknown stop "HBU"; did you mean "HUB" (Market Square)'],
    [{ stop: 'market' }, 'did you mean "HUB" (Market Square) or "H1"'],
    [{ stop: 'Nortwood' }, 'did you mean "N" (Northwood)?'],
    [{ stop: '7' }, 'did you mean "007"'],
    [{ stop: 'zzzzzz' }, 'give a stop_id from stops.txt'],
    [
      { date: '2030-01-05' },
      'no service on 2030-01-05, a Saturday; the feed runs from 2030-01-01 to 2030-06-30',
    ],
    [{ date: '2030-07-03' }, 'no service on 2030-07-03'],
    [{ date: '2030-02-30' }, 'YYYY-MM-DD'],
    [{ date: '2030-13-01' }, 'YYYY-MM-DD'],
    [{ date: '02/01/2030' }, 'YYYY-MM-DD'],
    [{ feed: 'no-such-feed.zip' }, 'no-such-feed.zip: no such file or folder'],
  ])('for %j', async (source, message) => {
    expect(await refusal(read(saveFeed(), source))).toContain(message);
  });

  it.each([
    ['no service on 2030-01-02', exceptions('week,20300102,2')],
    ['no service at "HUB"', stopTimes('east,8:00:00,,W,1')],
    ['no trips.txt, no calendar.txt or calendar_dates.txt', { 'trips.txt': null, 'calendar.txt': null }],
    ['stops.txt: the file is empty', { 'stops.txt': '' }],
    ['stop_times.txt:1: no column "stop_id"', edited('stop_times.txt', 'stop_id', 'halt')],
    [
      'stop_times.txt:3: arrival_time: "08:60:00" is not a time',
      edited('stop_times.txt', '08:00:00', '08:60:00'),
    ],
    [
      'stop_times.txt:3: arrival_time: the trip goes back',
      stopTimes('east,23:50:00,,W,1', 'east,0:05:00,,H1,2'),
    ],
    [
      'stop_times.txt:3: arrival_time: trip "east" needs a time',
      stopTimes('east,8:00:00,,W,1', 'east,,,H1,2'),
    ],
    ['stop_times.txt:4: stop_sequence: trip "east" has 2 on line 3', edited('stop_times.txt', 'E,10', 'E,2')],
    ['stop_times.txt:9: stop_id: "X" is not in stops.txt', edited('stop_times.txt', ',N,', ',X,')],
    ['trips.txt:4: route_id: "R9" is not in routes.txt', edited('trips.txt', 'R2', 'R9')],
    ['trips.txt:3: trip_id: "east" is also on line 2', edited('trips.txt', ',west,', ',east,')],
    ['stops.txt:5: not valid CSV', edited('stops.txt', 'Westgate', '"Westgate')],
    ['stops.txt:8: 8 cells', edited('stops.txt', 'Southbank', 'South, by, the bank')],
    ['calendar.txt:2: end_date', edited('calendar.txt', '20300630', '30.6.2030')],
    ['frequencies.txt:2: headway_secs', frequencies('east,8:00:00,9:00:00,0')],
    ['more than 100000 calls', frequencies('east,0:00:00,99:00:00,1')],
  ])('with: %s', async (message, changes) => {
    expect(await refusal(read(saveFeed(changes)))).toContain(message);
  });

  const refusalOfZip = (bytes) => refusal(read(saveFile('feed.zip', bytes)));

  function declaring(size) {
    const zip = zipOf();
    // In the zip's directory the unpacked size lies 22 bytes before the name.
    zip.writeUInt32LE(size, zip.lastIndexOf('stop_times.txt') - 22);
    return zip;
  }

  it('if it unpacks past the limit, or past what it declares', async () => {
    expect(await refusalOfZip(declaring(3e9))).toContain('the limit is 2048 MB');
    expect(await refusalOfZip(declaring(100))).toContain('past the size that it declares');
    expect(await refusalOfZip(zipOf({ 'stop_times.txt': Buffer.alloc(9 * 2 ** 20, '\n') }))).toContain(
      'unpacks to 9 MB',
    );
  });

  it('if it is cut short, changed or no zip', async () => {
    const changed = zipOf({}, { level: 0 });
    changed.write('09', changed.indexOf('08:00:00'));
    expect(await refusalOfZip(changed)).toContain('wrong checksum');
    expect(await refusalOfZip(zipOf().subarray(0, 500))).toContain('damaged');
    expect(await refusalOfZip('<html>')).toContain('not a zip');
  });

  it('if it holds two feeds', async () => {
    const zip = zipOf({}, { prefix: 'bus/', more: { 'rail/stops.txt': Buffer.from('stop_id') } });
    expect(await refusalOfZip(zip)).toContain('holds several feeds');
  });
});
