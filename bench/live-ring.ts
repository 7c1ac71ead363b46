import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './support/hospitals.ts';

const DAYS = 2;
const NEIGHBOURS = [-2, -1, 1, 2];

export const ringIds = (size: number): string[] =>
  Array.from({ length: size }, (_, place) => `ward-${place}`);

/**
 * Made-up wards in a ring, each with four peers, so that the work grows as their number does. Every second ward has
 * one nurse for two posts, and she falls sick on the last day. The others have nurses to spare. The rosters are tiny,
 * so that solving hides no cost of running live.
 */
export function writeRing(size: number): string {
  const folder = scratchFolder();
  const ids = ringIds(size);
  const isShort = (place: number) => place % 2 === 0;
  const agents = ids.map((id, place) => {
    const ward = {
      kind: 'ward',
      days: DAYS,
      shifts: [{ id: 'E', start: '07:00', end: '15:00' }],
      staff: Array.from({ length: isShort(place) ? 1 : 4 }, (_, nurse) => ({ id: `${id}-${nurse}` })),
      cover: [{ shift: 'E', required: isShort(place) ? 2 : 1 }],
    };
    writeFileSync(join(folder, `${id}.json`), JSON.stringify(ward));
    const peers = NEIGHBOURS.map((step) => ids.at((place + step) % size));
    return { id, kind: 'ward', data: `${id}.json`, effort: 0.02, peers };
  });
  const events = ids
    .filter((_, place) => isShort(place))
    .map((agent) => ({ at: 60, agent, type: 'absence', staff: `${agent}-0`, from: DAYS - 1 }));
  const path = join(folder, 'scenario.json');
  writeFileSync(path, JSON.stringify({ version: 1, agents, loans: { cost: 10 }, events }));
  return path;
}
