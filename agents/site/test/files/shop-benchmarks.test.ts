import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readShop } from '../../../../test/support/files.ts';
import { hasSharedData, sharedPath } from '../../../../test/support/shared-data.ts';
import { FLEXIBLE, JOB_SHOP, JUST_IN_TIME, read, refuse, routes, SETUPS, TARDINESS } from './shop-samples.ts';

describe('job shops', () => {
  it.each([
    ['as published', JOB_SHOP],
    ['under a title and comments', `instance tiny\n+++++\n# two jobs\n${JOB_SHOP}`],
    ['with machines from 1', '2 3\n1 4 3 7 2 3\n2 5 1 0 3 6\n'],
    ['with wrapped lines', '2 3\n0 4 2 7\n1 3\n1 5 0 0\n2 6\n'],
  ])('reads one %s', async (_, text) => {
    const problem = await read(text);
    expect(problem.objective).toBe('makespan');
    expect(routes(problem)).toEqual(['M1:4 M3:7 M2:3', 'M2:5 M1:0 M3:6']);
    expect(problem.orders[1]).toMatchObject({
      id: 'J2',
      operations: [{ id: '1', after: [] }, { id: '2', after: [{ operation: '1', lag: 0 }] }, { id: '3' }],
    });
  });

  it('takes routes of any length once the format is named', async () => {
    const problem = await read('2 3\n0 4\n1 5 2 6\n', { format: 'jobshop' });
    expect(routes(problem)).toEqual(['M1:4', 'M2:5 M3:6']);
  });

  it.each([FLEXIBLE, '2 3\n2 2 0 4 2 6 1 1 5\n1 1 2 9\n'])('reads the flexible %j', async (text) => {
    expect(routes(await read(text))).toEqual(['M1:4|M3:6 M2:5', 'M3:9']);
  });

  it('gives each just-in-time operation its target', async () => {
    const problem = await read(JUST_IN_TIME);
    expect(problem.objective).toBe('cost');
    expect(routes(problem)).toEqual(['M1:4 M2:3', 'M2:5 M1:2']);
    expect(problem.orders[0].operations[0].endTargets).toEqual([
      { at: 10, earlinessCost: 0.5, tardinessCost: 0.25 },
    ]);
  });

  it('asks which format is meant when two fit', async () => {
    const text = '1 2\n1 1 0 5\n';
    expect(await refuse(text)).toMatch('choose with --format jobshop or --format fjs');
    expect(routes(await read(text, { format: 'jobshop' }))).toEqual(['M2:1 M1:5']);
    expect(routes(await read(text, { format: 'fjs' }))).toEqual(['M1:5']);
  });
});

describe('weighted tardiness', () => {
  const terms = ({ orders }) =>
    orders.map(({ operations, tardinessCost, due }) => [
      operations[0].durations[0].minutes,
      tardinessCost,
      due,
    ]);
  const listsOf = (jobs) => [0, 1, 2].map((list) => jobs.map((job) => job[list]).join(' '));

  it.each([TARDINESS, `4\n${TARDINESS}`, TARDINESS.replaceAll('\n', ' '), TARDINESS.replaceAll(' ', '\n')])(
    'reads the single instance %j',
    async (text) => expect(listsOf(terms(await read(text))).join('\n')).toBe(TARDINESS.trim()),
  );

  it('finds the size and the number of instances', async () => {
    const job = fc.tuple(
      ...[
        [1, 100],
        [1, 10],
        [100, 3000],
      ].map(([min, max]) => fc.noBias(fc.integer({ min, max }))),
    );
    const instances = fc
      .constantFrom([125, 4], [125, 10], [1, 125], [1, 500], [2, 20], [25, 8])
      .chain(([count, jobs]) =>
        fc.array(fc.array(job, { minLength: jobs, maxLength: jobs }), { minLength: count, maxLength: count }),
      );
    const property = async (all) => {
      const text = all
        .flatMap(listsOf)
        .join('\n')
        .replace(/((?:\d+ ){19}\d+) /g, '$1\n');
      expect(terms(await read(text, { instance: all.length }))).toEqual(all.at(-1));
    };
    await fc.assert(fc.asyncProperty(instances, property), { seed: 3, numRuns: 30 });
  });

  it('says so when it takes the first of several instances', async () => {
    const notices = [];
    const notify = (notice) => notices.push(notice);
    await read(TARDINESS.repeat(125), { notify, instance: 1 });
    await read(TARDINESS, { notify });
    expect(notices).toEqual([]);
    await read(TARDINESS.repeat(125), { notify });
    expect(notices).toEqual([expect.stringContaining('the first of 125 instances')]);
    expect(await refuse(TARDINESS, { instance: 2 })).toBe('file: no instance 2: the file holds 1');
  });

  it('makes a family of each job that has setups', async () => {
    const problem = await read(SETUPS);
    expect(terms(problem)).toEqual([
      [40, 0, 90],
      [55, 7, 60],
    ]);
    expect(problem.orders[1].operations[0].family).toBe('J2');
    expect(problem.machines[0].setups).toContainEqual({ from: null, to: 'J2', minutes: 4 });
    expect(problem.machines[0].setups).toContainEqual({ from: 'J2', to: 'J1', minutes: 6 });
  });
});

it.each([
  [JOB_SHOP.replace('7', '-7'), 'file:2: order J1, operation 2, duration: must be a whole number from 0'],
  [JOB_SHOP.replace('6', '6.5'), 'file:3: order J2, operation 3, duration: must be a whole number from 0'],
  [
    JOB_SHOP.replace('2 6', '3 6'),
    'file:3: order J2, operation 3, machine: must be a whole number from 0 to 2',
  ],
  [JOB_SHOP.replace(' 1 3', ''), 'file:2: order J1, operation 3, machine: missing; the line ends too soon'],
  [JOB_SHOP.replace('2 3', '3 3'), 'file:3: order J3, operation 1, machine: missing; is the file cut off?'],
  [`${JOB_SHOP}0 1 1 1 2 1\n`, "file:4: after the header's 2 jobs"],
  [FLEXIBLE.replace('3 6', '1 6'), 'file:2: order J1, operation 1: lists one machine twice (read as fjs'],
  [JUST_IN_TIME.replace('0.9', 'x'), 'file:3: order J2, operation 1, tardiness weight: must be a number'],
  [TARDINESS.replace(' 90', ''), 'file:3: its 11 numbers do not make equally long lists'],
  [SETUPS.replace('55\n', ''), 'file:5: durations: there are 1 for 2 jobs'],
  [SETUPS.replace('1\t0\t6\n', ''), 'file:16: setups: 2 jobs need 4, but there are 3'],
  [SETUPS.slice(0, SETUPS.indexOf('Duedates')), 'file:9: the file ends without the line "Duedates:"'],
])('places the fault in %j', async (text, message) => expect(await refuse(text)).toMatch(message));

describe.skipIf(!hasSharedData)('the published shop benchmarks', () => {
  const shops = (...parts) => sharedPath('benchmarks', 'shop', ...parts);

  it.each([
    ['jsp', 'jobshop', 242],
    ['fjsp', 'fjs', 291],
    ['jit', 'jit', 72],
    ['wt/sds', 'wt-setups', 120],
  ])('recognises every fifth file of %s as %s', async (folder, format, count) => {
    const names = readdirSync(shops(folder)).filter((name) => !name.endsWith('.csv'));
    expect(names).toHaveLength(count);
    for (const name of names.filter((_, place) => place % 5 === 0)) {
      const [recognised, named] = await Promise.all(
        [{}, { format }].map((each) => readShop(shops(folder, name), each)),
      );
      expect(JSON.stringify(recognised) === JSON.stringify(named), name).toBe(true);
    }
  });

  it.each([40, 50, 100])('finds 125 instances in wt%i', async (jobs) => {
    const { problem } = await readShop(shops('wt', `wt${jobs}.txt`), { instance: 125 });
    expect(problem.orders).toHaveLength(jobs);
    expect(problem.orders.every(({ tardinessCost }) => tardinessCost <= 10)).toBe(true);
  });
});
