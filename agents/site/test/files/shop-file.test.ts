import { readScenario } from '@parley/documents';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod';
import { readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { CURTOIS, refusal, SCENARIO, save, WARD } from '../../../../test/support/files.ts';
import { orderSchema } from '../../files/yaml/order-schema.ts';
import { readOrder } from '../../files/yaml/read-order.ts';
import { JOB_SHOP, read, refuse, routes, SHOP, TABLE } from './shop-samples.ts';

const withOperation = (keys) =>
  `kind: shop\nmachines: [M1, M2]\norders:\n  - id: J1\n    operations:\n      - { durations: { M1: 5 }, ${keys} }`;
const withMachine = (keys, top = '') => `kind: shop\nmachines:\n  - { id: M1, ${keys} }\norders: []\n${top}`;

it('reads machines, transport and a graph of operations', async () => {
  const { objective, machines, transport, orders } = await read(SHOP);
  expect(objective).toBe('cost');
  expect(machines[0]).toEqual({ id: 'bench', downtime: [], setups: [], otherSetupMinutes: 0 });
  expect(machines[1]).toMatchObject({
    downtime: [{ start: 400, end: 420 }],
    otherSetupMinutes: 20,
    setups: [
      { from: 'iron', to: 'bronze', minutes: 45 },
      { from: null, to: 'iron', minutes: 5 },
    ],
  });
  expect(transport).toEqual([{ from: 'lathe', to: 'bench', minutes: 10 }]);
  expect(routes({ orders })).toEqual(['lathe:60|bench:90 lathe:30 bench:45', 'bench:5 lathe:7']);
  expect(orders[0].operations.map(({ after }) => after)).toEqual([
    [],
    [],
    [
      { operation: 'casing', lag: 0 },
      { operation: 'shaft', lag: 30 },
    ],
  ]);
  expect(orders[0].operations.map(({ inventoryCost }) => inventoryCost)).toEqual([0.5, 2, 0]);
  expect(orders[1]).toMatchObject({ id: '007', release: 0, tardinessCost: 1, earlinessCost: 0 });
  expect(orders[1].operations[1]).toMatchObject({
    id: '2',
    after: [{ operation: '1' }],
    resumable: false,
    interruptible: false,
  });
});

it('reads JSON as it reads YAML', async () => {
  const text = SHOP.replace('007', 'spare');
  expect(await read(JSON.stringify(parse(text)))).toEqual(await read(text));
});

it.each([
  ['pin: M1', { pin: { machine: 'M1' } }],
  ['pin: { machine: M1, start: 9 }, deadline: 20', { pin: { machine: 'M1', start: 9 }, deadline: 20 }],
  ['resumable: yes, interruptible: true, release: 3', { resumable: true, interruptible: true, release: 3 }],
  [
    'startWindows: [{ from: 2, to: 6, tardinessCost: 4 }]',
    {
      startTargets: [
        { at: 2, earlinessCost: 1, tardinessCost: 0 },
        { at: 6, earlinessCost: 0, tardinessCost: 4 },
      ],
    },
  ],
  ['endWindows: [{ from: 7, to: 7 }]', { endTargets: [{ at: 7, earlinessCost: 1, tardinessCost: 1 }] }],
])('reads an operation with %s', async (keys, expected) => {
  expect((await read(withOperation(keys))).orders[0].operations[0]).toMatchObject(expected);
});

it.each([
  ['hours: 06:00-14:00', '', '1440: 360-840'],
  ['hours: 22:00 – 6:00', '', '1440: 0-360 1320-1440'],
  ['hours: [14:00-22:00, 06:00-14:00]', '', '1440: 360-1320'],
  ['hours: "Mon, wed-thu 01:00-02:00"', '', '10080: 60-120 2940-3000 4380-4440'],
  ['hours: sun-mon 23:00-01:00', '', '10080: 0-60 1380-1500 10020-10080'],
  ['hours: mon 00:00-24:00', 'firstWeekday: sunday', '10080: 1440-2880'],
  ['cycle: { minutes: 10, working: [{ start: 2, end: 8 }] }', '', '10: 2-8'],
  ['hours: 00:00-24:00', '', undefined],
])('makes a calendar of %s', async (keys, top, expected) => {
  const [{ calendar }] = (await read(withMachine(keys, top))).machines;
  const periods = calendar?.working.map(({ start, end }) => `${start}-${end}`).join(' ');
  expect(calendar && `${calendar.cycleMinutes}: ${periods}`).toBe(expected);
});

it('accepts an unused machine, an empty order, a length of 0 and any text as an id', async () => {
  const text = `kind: shop
machines: [idle, __proto__, 1]
orders:
  - { id: empty, operations: [] }
  - { id: constructor, operations: [{ id: 01, durations: { __proto__: 0 } }, { durations: { 1: 2 }, after: 01 }] }`;
  expect(routes(await read(text))).toEqual(['', '__proto__:0 1:2']);
});

it.each(
  [
    [
      SHOP.replace('family: iron', 'after: fit'),
      'file:16: orders[0].operations[0].after: order "pump": its operations form a cycle: "casing" after "fit" after "casing"',
    ],
    [
      SHOP.replace('lathe: 30', 'lahte: 30'),
      'file:17: orders[0].operations[1].durations.lahte: order "pump": unknown machine "lahte"; did you mean "lathe"?',
    ],
    [
      SHOP.replace('bench: 5', 'bench: -5'),
      'file:21: orders[1].operations[0].durations.bench: order "007": must be at least 0, not -5',
    ],
    [SHOP.replace('bench: 5', 'bench: 5.5'), 'order "007": must be a whole number, not 5.5'],
    [SHOP.replace('due', 'deu'), 'file:13: orders[0].deu: order "pump": unknown key; did you mean "due"?'],
    [SHOP.replace('007', 'pump'), 'file:19: orders[1].id: repeated id "pump"; the first is on line 12'],
    [
      SHOP.replace('id: fit', 'id: shaft'),
      'file:18: orders[0].operations[2].id: order "pump": repeated operation id "shaft"',
    ],
    [
      SHOP.replace('[casing', '[casign'),
      'after[0]: order "pump": unknown operation "casign"; did you mean "casing"?',
    ],
    [SHOP.replace('{ bench: 5 }', '{}'), 'order "007": must name at least one machine'],
    [SHOP.replace('- bench', '- bench\n  - bench'), 'file:5: machines[1]: repeated id "bench"'],
    [SHOP.replace('to: bench', 'to: bank'), 'file:10: transport[0].to: unknown machine "bank"'],
    [
      SHOP.replace('{ to: iron', '{ from: iron, to: bronze'),
      'machines[1].setups[1]: repeats the "from" and "to" of line 9',
    ],
    [SHOP.replace('420', '400'), 'file:7: machines[1].downtime[0].end: must be later than "start"'],
    [SHOP.replace('mon-fri', 'mon-fry'), 'file:6: machines[1].hours: unknown weekday "fry"'],
    [SHOP.replace('14:00', '25:00'), 'file:6: machines[1].hours: must be like "06:00-14:00"'],
    [
      withMachine('cycle: { minutes: 5, working: [{ start: 2, end: 8 }] }'),
      "must be within the cycle's 5 minutes",
    ],
    [withOperation('pin: M2'), 'pin: order "J1": the operation has no duration on machine "M2"'],
    [withOperation('after: 1'), 'cycle: "1" after "1"'],
    [
      withOperation('endWindows: [{ from: 5, to: 4 }]'),
      'endWindows[0].to: order "J1": must not be earlier than "from"',
    ],
    [withOperation('endWindows: [{ to: 4, earlinessCost: 2 }]'), 'endWindows[0].from: order "J1": missing'],
    ['kind: shop\nmachines: [M1]', 'file:1: orders: missing'],
    [CURTOIS, 'file: this is a ward file, not a shop file'],
    [SCENARIO, 'file:1: this is a scenario file, not a shop file'],
  ].map((pair) => pair.toReversed()),
)('refuses with %s', async (message, text) => expect(await refuse(text)).toMatch(message));

it('tells wards from shops', async () => {
  const kinds = [];
  for (const text of [WARD, CURTOIS, SHOP, TABLE, JOB_SHOP]) kinds.push((await readProblem(save(text))).kind);
  expect(kinds).toEqual(['ward', 'ward', 'shop', 'shop', 'shop']);
  expect(await refusal(readProblem(save('kind: shpo')))).toBe(
    'file:1: kind: unknown value "shpo"; did you mean "shop"?',
  );
  expect(await refusal(readProblem(save('Dear all')))).toMatch('file:1: not a ward, a shop or a terminal');
});

describe('an order in a scenario', () => {
  const events = z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('order'), order: orderSchema }),
  ]);

  async function arrive(order) {
    const text = `version: 1\nagents: [{ id: a, kind: site, data: a }]\nevents:\n  - { at: 0, agent: a, type: order, order: ${order} }`;
    const [entry] = (await readScenario(save(text), { site: { settings: z.object({}), events } })).events;
    return readOrder(entry.event.order, ['M1'], (field, cause) => entry.refuse(['order', ...field], cause));
  }

  it('keeps its id as text, and may have a deadline that cannot be met', async () => {
    const order = await arrive('{ id: 007, deadline: 1, operations: [{ durations: { M1: 5 } }] }');
    expect(order).toMatchObject({ id: '007', deadline: 1, operations: [{ id: '1' }] });
  });

  it.each([
    ['M2: 5', 'file:4: events[0].order.operations[0].durations.M2: order "J9": unknown machine "M2"'],
    ['M1: -5', 'file:4: events[0].order.operations[0].durations.M1: order "J9": must be at least 0'],
  ])('is refused in its place for %s', async (durations, message) => {
    expect(await refusal(arrive(`{ id: J9, operations: [{ durations: { ${durations} } }] }`))).toMatch(
      message,
    );
  });
});
