import { expect, it } from 'vitest';
import { save, withoutFolder } from '../../../../test/support/files.ts';
import { read, refuse, routes, TABLE } from './shop-samples.ts';

it('reads alternatives, sequences, assemblies and the terms of an order', async () => {
  const problem = await read(TABLE);
  expect(problem.objective).toBe('cost');
  expect(problem.machines.map(({ id }) => id)).toEqual(['bench', 'lathe', 'saw']);
  expect(routes(problem)).toEqual(['saw:30 lathe:90|bench:240', 'saw:60|bench:60 lathe:120 bench:45']);
  const predecessors = problem.orders.map(({ operations }) =>
    operations.map(({ after }) => after.map(({ operation }) => operation).join()),
  );
  expect(predecessors).toEqual([
    ['', '10'],
    ['', '', 'casing,impeller'],
  ]);
  expect(problem.orders).toMatchObject([
    { due: 600, tardinessCost: 1 },
    { due: 900, tardinessCost: 1.5 },
  ]);
});

it.each([
  ['semicolons and decimal commas', TABLE.replaceAll(',', ';').replace('1.5', '1,5')],
  ['tabs in UTF-16', Buffer.from(`\uFEFF${TABLE.replaceAll(',', '\t')}`, 'utf16le')],
  ['every cell quoted', TABLE.replace(/[^,\n]+/g, '"$&"')],
  ['a title and empty rows', `Orders, week 12\n\n${TABLE.replace('pump', ',,,\n\npump')}`],
  [
    'other headings',
    TABLE.replace('order,operation', 'Job, STEP').replace('tardiness cost', 'Tardiness_Cost'),
  ],
  ['numbered operations out of order', TABLE.replace(/(shaft,10.*\n)(.*\n)/, '$2$1')],
])('reads the same with %s', async (_, content) => expect(await read(content)).toEqual(await read(TABLE)));

it('aims at the makespan if nothing has a cost, and names the columns that it skips', async () => {
  const notices = [];
  const notify = (notice) => notices.push(withoutFolder(notice));
  const problem = await read('order,machine,minutes,customer\nA,saw,5,Ada\n', { notify });
  expect(problem.objective).toBe('makespan');
  expect(notices).toEqual(['file: columns not read: "customer"']);
});

it('gives its orders to a shop file that names it', async () => {
  save(TABLE, 'orders.csv');
  const shop = (machines) => `kind: shop\nmachines: [${machines}]\nordersFile: orders.csv`;
  expect((await read(shop('saw, lathe, bench'))).orders).toEqual((await read(TABLE)).orders);
  expect(await refuse(shop('saw, lathe, bunch'))).toMatch(
    /^orders.csv:3: .*order "shaft": unknown machine "bench"/,
  );
});

it.each([
  ['duration', 'duraton', 'file:1: unknown column "duraton"; did you mean "duration"?'],
  ['duration', 'colour', 'file:1: no column "duration"'],
  ['after', 'due date', 'file:1: column "due" is there twice'],
  ['saw,30', 'saw,-30', 'file:2: machine and duration: order "shaft": must be at least 0, not -30'],
  ['saw,30', 'saw,', 'file:2: duration: order "shaft": missing'],
  ['90|240', '90|240|5', 'file:3: duration: order "shaft": give one, or one for each machine'],
  [
    'lathe|bench,90|240',
    'lathe;bench,90',
    'file:3: machine: order "shaft": put "|" between alternative machines',
  ],
  ['120,,900', '120,,901', 'file:5: due: order "pump": "901" differs from "900" on line 4'],
  ['600', '"1,200"', 'file:2: due: order "shaft": "1,200" may hold a decimal mark or a thousands mark'],
  ['600', '2026-03-01', 'file:2: due: order "shaft": "2026-03-01" looks like a date'],
  ['1.5', '1,5', 'file:4: 8 cells, but the header has 7'],
  ['shaft,20', ',20', 'file:3: order: missing'],
  ['shaft,20', 'shaft,10', 'file:3: operation: order "shaft": repeated operation id "10"'],
  ['60,,900', '60,fit,900', 'file:4: after: order "pump": its operations form a cycle'],
  ['pump,fit', 'pump,"fit', 'file:6: not valid CSV'],
])('refuses %s as %s', async (good, bad, message) => {
  expect(await refuse(TABLE.replace(good, bad))).toMatch(message);
});
