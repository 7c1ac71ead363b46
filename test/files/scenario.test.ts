import { join } from 'node:path';
import { readScenario } from '@parley/documents';
import { expect, it } from 'vitest';
import { folder, kinds, refusal, SCENARIO, save, WARD, withoutFolder } from '../support/files.ts';

const read = (text) => readScenario(save(text), kinds);

it('reads agents and terms, without their data files', async () => {
  expect(await read(`${SCENARIO}name: east wing`)).toMatchObject({
    name: 'east wing',
    agents: [
      { id: 'north', kind: 'ward', peers: ['south'], settings: { friends: ['south'], effort: 1 } },
      { id: 'south', dataPath: join(folder, 'wards', 'south.txt'), peers: ['north'] },
    ],
    loans: { cost: 15 },
    transfers: { cost: 0, minutes: 0 },
  });
});

it('orders events by time and then by place, and keeps numeric ids as text', async () => {
  const { events } = await read(`${SCENARIO}  - { at: 0, agent: north, type: absence, staff: 1, from: 0 }`);
  expect(events.map(({ at, agent, event }) => [at, agent, event])).toEqual([
    [0, 'south', { type: 'absence', staff: '007', from: 3 }],
    [0, 'north', { type: 'absence', staff: '1', from: 0 }],
    [60, 'north', { type: 'demand', day: 2, shift: 'E', required: 5 }],
  ]);
});

it('makes peers of agents of one kind when neither leaves the other out', async () => {
  const { agents } = await read(`version: 1
agents:
  - { id: a, kind: ward, data: x, peers: [b, d] }
  - { id: b, kind: ward, data: x }
  - { id: c, kind: ward, data: x }
  - { id: d, kind: ward, data: x, peers: [] }
  - { id: e, kind: depot, data: x }`);
  expect(agents.map(({ peers }) => peers)).toEqual([['b'], ['a', 'c'], ['b'], [], []]);
});

it('lets the caller refuse a field later, at its line', async () => {
  const { agents, events } = await read(SCENARIO);
  expect(withoutFolder(events[0].refuse(['staff'], 'unknown staff').message)).toBe(
    'file:11: events[1].staff: unknown staff',
  );
  expect(withoutFolder(agents[0].refuse(['friends', 0], 'no').message)).toBe(
    'file:3: agents[0].friends[0]: no',
  );
});

const TOP_KEYS =
  '"version", "name", "start", "timeZone", "dateOrder", "encoding", "agents", "loans", "transfers", "supplies", "links", "vehicleLoans", "events"';

it.each([
  ['version: 1\n', '', '1: version: missing'],
  [
    'version: 1',
    'version: 2\nclock: x',
    '1: version: this file is version 2, but this Parley reads only version 1; update Parley',
  ],
  ['loans:', 'colour: red\nloans:', `5: colour: unknown key; expected one of ${TOP_KEYS}`],
  ['loans:', 'loan:', '5: loan: unknown key; did you mean "loans"?'],
  ['cost: 15', 'margin: 0', '5: loans.margin: must be more than 0, not 0'],
  ['friends:', 'freinds:', '3: agents[0].freinds: unknown key; did you mean "friends"?'],
  ['friends:', 'peer:', '3: agents[0].peer: unknown key; did you mean "peers"?'],
  ['data: north', 'date: north', '3: agents[0].date: unknown key; did you mean "data"?'],
  ['kind: ward', 'kind: wart', '3: agents[0].kind: unknown kind "wart"; did you mean "ward"?'],
  [
    'friends: [south]',
    'peers: [suoth]',
    '3: agents[0].peers[0]: unknown agent "suoth"; did you mean "south"?',
  ],
  [
    'loans:',
    '  - { id: d, kind: depot, data: x, peers: [north] }\nloans:',
    '5: agents[2].peers[0]: "north" is of kind "ward"; peers must be of one kind',
  ],
  [
    'loans:',
    '  - { id: north, kind: ward, data: x }\nloans:',
    '5: agents[2].id: repeated id "north"; the first is on line 3',
  ],
  ['id: north', 'id: __proto__', '3: agents[0].id: this word is reserved; choose another id'],
  ['id: north', `id: ${'n'.repeat(65)}`, '3: agents[0].id: must be at most 64 characters long'],
  ['id: north', 'id: "a\\nb"', '3: agents[0].id: must be printable text on one line'],
  ['agent: south', 'agent: sout', '9: events[1].agent: unknown agent "sout"; did you mean "south"?'],
  ['at: 60', 'at: -60', '7: events[0].at: must be at least 0, not -60'],
  ['at: 60', 'at: 0.5', '7: events[0].at: must be a whole number, not 0.5'],
  ['absence', 'absense', '10: events[1].type: unknown value "absense"; did you mean "absence"?'],
  ['    type: absence\n', '', '8: events[1].type: missing'],
  ['from: 3', 'form: 3', '12: events[1].form: unknown key; did you mean "from"?'],
  ['from: 3', 'from: soon', '12: events[1].from: must be a number, not "soon"'],
])('refuses %j changed to %j', async (from, to, message) => {
  expect(await refusal(read(SCENARIO.replace(from, to)))).toBe(`file:${message}`);
});

it('says so when given a ward file', async () => {
  expect(await refusal(read(WARD))).toMatch('file:1: not a scenario file');
});
