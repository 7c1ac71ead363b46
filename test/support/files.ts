import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { InputError } from '@parley/documents';
import { expect, onTestFinished } from 'vitest';
import * as z from 'zod';
import { siteSections } from '../../agents/site/files/sections.ts';
import { shopFormat } from '../../agents/site/files/shop-format.ts';
import { terminalSections } from '../../agents/terminal/files/sections.ts';
import { terminalFormat } from '../../agents/terminal/files/terminal-format.ts';
import { wardSections } from '../../agents/ward/files/sections.ts';
import { wardFormat } from '../../agents/ward/files/ward-format.ts';
import { readAs } from '../../packages/cli/src/problem-files.ts';

export const folder = join(tmpdir(), `parley-formats-${randomUUID()}`);

export function save(content, name = 'file') {
  const path = join(folder, name);
  if (mkdirSync(folder, { recursive: true })) onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(path, content);
  return path;
}

export const withoutFolder = (message) => message.replaceAll(folder + sep, '');

export async function refusal(reading) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return withoutFolder(error.message);
}

export const readWard = (path, format) => readAs(wardFormat, path, { format });
export const readShop = (path, options) => readAs(shopFormat, path, options);
export const readTerminal = (path, options) => readAs(terminalFormat, path, options);

export const kinds = {
  ward: {
    sections: wardSections,
    settings: z.object({ friends: z.array(z.string()).optional(), effort: z.number().positive().default(1) }),
    events: z.discriminatedUnion('type', [
      z.strictObject({
        type: z.literal('absence'),
        staff: z.string(),
        from: z.int().min(0),
        to: z.int().optional(),
      }),
      z.strictObject({
        type: z.literal('demand'),
        day: z.int(),
        shift: z.string(),
        skill: z.string().optional(),
        required: z.int(),
      }),
    ]),
  },
  depot: { settings: z.object({}), events: z.never(), sections: siteSections },
  pier: { settings: z.object({}), events: z.never(), sections: terminalSections },
};

export const CURTOIS = `# Two nurses, two days
SECTION_HORIZON
2
SECTION_SHIFTS
E,480,
N,600,E
SECTION_STAFF
Ann,E=2|N=1,1200,480,2,1,1,1
Bob,E=2|N=0,960,0,2,1,1,0
SECTION_DAYS_OFF
Bob,1
SECTION_SHIFT_ON_REQUESTS
Ann,0,E,2
SECTION_SHIFT_OFF_REQUESTS
Ann,1,N,3
SECTION_COVER
0,E,1,100,1
0,N,-0,100,1
1,E,2,100,1
1,N,1,90,2
`;

export const WARD = `kind: ward
days: 7
shifts:
  - { id: early, start: "07:00", end: "15:00" }
  - { id: night, start: "22:00", end: "07:30" }
skills: [registered, assistant]
contracts:
  - { id: full-time, maxHours: 37.5, maxShifts: { night: 3 } }
staff:
  - id: Agnès
    contract: full-time
    skills: [registered]
  - { id: Bilal, daysOff: [2], history: [night, off] }
cover:
  - { shift: early, skill: registered, required: 1 }
  - { shift: night, day: sat, required: 2 }
requests:
  - { staff: Bilal, day: 3, wanted: false }
pins:
  - { staff: Bilal, day: 4, shift: early }
`;

export const SCENARIO = `version: 1
agents:
  - { id: north, kind: ward, data: north.yaml, friends: [south] }
  - { id: south, kind: ward, data: wards/south.txt }
loans: { cost: 15 }
events:
  - { at: 60, agent: north, type: demand, day: 2, shift: E, required: 5 }
  - at: 0
    agent: south
    type: absence
    staff: 007
    from: 3
`;
