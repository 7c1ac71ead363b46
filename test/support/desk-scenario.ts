import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testFolder } from './scenario.ts';

/** `more` are further data files, by name. */
export function writeDesks(desks, events = [], more = {}) {
  const folder = testFolder();
  const files = { ...Object.fromEntries(desks.map((data, place) => [`d${place}.json`, data])), ...more };
  for (const [name, data] of Object.entries(files))
    writeFileSync(join(folder, name), JSON.stringify(data, null, 1));
  const agents = desks.map((_, place) => ({ id: `d${place}`, kind: 'desk', data: `d${place}.json` }));
  writeFileSync(join(folder, 'desks.json'), JSON.stringify({ version: 1, agents, events }));
  return join(folder, 'desks.json');
}
