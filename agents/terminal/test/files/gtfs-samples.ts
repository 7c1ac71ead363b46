import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { onTestFinished } from 'vitest';

/** A Wednesday. */
export const DATE = '2030-01-02';

/** A made-up town. Route 1 runs west to east through the hub and back; routes 2 and 3 start there. */
export const TABLES = {
  'agency.txt':
    'agency_id,agency_name,agency_url,agency_timezone\nA,Made-up Buses,https://example.org,Europe/Oslo\n',
  'stops.txt': `stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station
HUB,Market Square,60,10,1,
H1,Market Square A,60,10,0,HUB
H2,Market Square B,60,10,0,HUB
W,Westgate,60,9.9,0,
E,Eastfield,60,10.1,0,
N,Northwood,60.1,10,0,
007,Southbank,59.9,10,0,
`,
  'routes.txt': 'route_id,agency_id,route_short_name,route_type\nR1,A,1,3\nR2,A,2,3\nR3,A,3,3\n',
  'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20300101,20300630
`,
  'trips.txt': `route_id,service_id,trip_id,trip_headsign,direction_id
R1,week,east,Eastfield,0
R1,week,west,Westgate,1
R2,week,north,Northwood,0
R3,week,south,,0
`,
  'stop_times.txt': `trip_id,arrival_time,departure_time,stop_id,stop_sequence
east,7:50:00,7:50:00,W,1
east,08:00:00,08:01:00,H1,2
east,08:10:00,08:10:00,E,10
west,08:10:00,08:10:00,E,1
west,08:20:00,08:21:00,H2,2
west,08:30:00,08:30:00,W,3
north,08:30:00,08:30:00,H1,0
north,08:45:00,08:46:00,N,1
south,08:10:00,08:10:00,H2,1
south,08:25:00,08:25:00,007,2
`,
};

export const edited = (table, from, to) => ({ [table]: TABLES[table].replaceAll(from, to) });

/** The made-up feed with some tables replaced, or left out if null. */
const filesOf = (changes, prefix = '') =>
  Object.entries({ ...TABLES, ...changes }).flatMap(([name, content]) =>
    content === null ? [] : [[prefix + name, Buffer.from(content)]],
  );

export const zipOf = (changes = {}, { prefix, more, level } = {}) =>
  Buffer.from(zipSync({ ...more, ...Object.fromEntries(filesOf(changes, prefix)) }, { level: level ?? 6 }));

function saveAll(files) {
  const folder = mkdtempSync(join(tmpdir(), 'parley-gtfs-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const saveFile = (name, content) => join(saveAll([[name, content]]), name);

export const saveFeed = (changes = {}, prefix = '') => saveAll(filesOf(changes, prefix));
