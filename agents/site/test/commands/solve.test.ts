import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@parley/documents';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { runCommand, startCommand } from '../../../../test/support/command.ts';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { testFolder } from '../../../../test/support/scenario.ts';
import { solve as solveShop } from '../../solver/index.ts';

/** The file has no extension, so that only its content can show the format. */
function save(content) {
  const path = join(testFolder(), 'shop');
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content, null, 1));
  return path;
}

const solve = (content, ...options) =>
  runCommand('solve', save(content), '--work', '50', '--threads', '1', ...options);

const YAML = `kind: shop
machines: [M1, M2]
orders:
  - { id: J1, due: 6, tardinessCost: 2, operations: [{ durations: { M1: 5, M2: 7 } }, { durations: { M2: 3 } }] }
`;

const SETUPS = `Problem Size: 2
Process Times:
4
5
Weights:
1
3
Duedates:
4
5
Setup Times:
-1 0 3
-1 1 1
0 1 5
1 0 2
End Problem Specification
`;

const twoOrders = site(['saw'], [order('a', [{ saw: 5 }], { due: 5 }), order('b', [{ saw: 2 }], { due: 2 })]);

describe('parley solve, for a shop', () => {
  // Each has one best plan.
  it.each([
    ['YAML', YAML, 4, ['J1/1 M1 0-5', 'J1/2 M2 5-8']],
    ['JSON', twoOrders, 2, ['b/1 saw 0-2', 'a/1 saw 2-7']],
    ['a CSV', 'order,machine,duration,due\na,saw,5,5\nb,saw,2,2\n', 2, ['b/1 saw 0-2', 'a/1 saw 2-7']],
    [
      'a job shop',
      '2 2\n0 1 1 4\n0 4 1 1\n',
      6,
      ['J1/1 M1 0-1', 'J2/1 M1 1-5', 'J1/2 M2 1-5', 'J2/2 M2 5-6'],
    ],
    ['.fjs from 1', '2 2 1.5\n1 2 1 3 2 4\n1 1 1 4\n', 4, ['J2/1 M1 0-4', 'J1/1 M2 0-4']],
    ['.fjs from 0', '2 2\n1 2 0 3 1 4\n1 1 0 4\n', 4, ['J2/1 M1 0-4', 'J1/1 M2 0-4']],
    ['just-in-time', '1 2\n0 4 10 0.5 1 1 3 11 1 2\n', 1, ['J1/1 M1 4-8', 'J1/2 M2 8-11']],
    [
      'weighted tardiness',
      '4 3 2 6\n1 5 9 1\n9 5 2 12\n',
      3,
      ['J3/1 M1 0-2', 'J2/1 M1 2-5', 'J1/1 M1 5-9', 'J4/1 M1 9-15'],
    ],
    ['weighted tardiness with setups', SETUPS, 11, ['J2/1 M1 1-6', 'J1/1 M1 8-12']],
  ])('recognises and solves %s', async (_, content, cost, slots) => {
    const result = solveShop((await readProblem(save(content))).problem, { seed: 1, work: 20 });
    expect(result).toMatchObject({ feasible: true, cost, violations: [] });
    expect(result.lowerBound).toBeLessThanOrEqual(cost);
    expect(slotsOf(result.plan)).toEqual(slots);
  });

  it('traces its falling cost while it searches, down to that of the result', async () => {
    const orders = Array.from({ length: 30 }, (_, place) =>
      order(`J${place}`, [{ saw: 1 + ((7 * place) % 11) }, { drill: 1 + ((5 * place) % 13) }], {
        due: 3 * place,
      }),
    );
    const path = save(site(['saw', 'drill'], orders));
    const { stdout, stderr } = await runCommand('solve', path, '--work', '500', '--trace', '--json');
    const trace = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(trace.length).toBeGreaterThan(1);
    expect(trace).toEqual(trace.toSorted((one, other) => one.seconds - other.seconds));
    expect(trace).toEqual(trace.toSorted((one, other) => other.cost - one.cost));
    expect(trace.at(-1).cost).toBeCloseTo(JSON.parse(stdout).cost);
  });

  it('prints each sequence for people, and writes the plan to --out', async () => {
    const out = join(testFolder(), 'new', 'plan.json');
    const { stdout } = await solve(twoOrders, '--out', out);
    expect(stdout).toMatch(/Machine saw\n.*\n +0 +2 +b +1\n +2 +7 +a +1\n/);
    expect(stdout).toContain('A legal plan for 2 orders, 1 late. It costs 2');
    const { operations } = JSON.parse(readFileSync(out, 'utf8'));
    expect(operations).toHaveLength(2);
    expect(operations).toContainEqual({ order: 'a', operation: '1', machine: 'saw', start: 2, end: 7 });
  });

  it('gives the best plan so far on Ctrl-C', async () => {
    // Too large to finish before it is interrupted.
    const machines = Array.from({ length: 20 }, (_, machine) => `M${machine}`);
    const stepsOf = (job) =>
      machines.map((_, step) => ({
        [machines[(job + 7 * step) % 20]]: 1 + ((job * job + 31 * job * step + step) % 97),
      }));
    const orders = Array.from({ length: 50 }, (_, job) => order(`J${job}`, stepsOf(job), { due: 1000 }));
    const path = save(site(machines, orders));
    const { child, done } = startCommand('solve', path, '--time-limit', '3600', '--threads', '1', '--json');
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    const { status, stdout } = await done;
    const { feasible, plan } = JSON.parse(stdout);
    expect({ status, feasible, planned: plan.operations.length }).toEqual({
      status: 0,
      feasible: true,
      planned: 1000,
    });
  });

  it('gives status 1 for two deadlines that clash only together', async () => {
    const orders = ['a', 'b'].map((id) => order(id, [{ saw: 5 }], { deadline: 8 }));
    const { status, stdout } = await solve(site(['saw'], orders), '--json');
    const { feasible, violations } = JSON.parse(stdout);
    expect({ status, feasible }).toEqual({ status: 1, feasible: false });
    expect(violations).toMatchObject([{ message: expect.stringMatching(/\b[ab]\b.*deadline/) }]);
  });
});

describe('a bad order', () => {
  const waitingFor = (after) => ({ durations: { saw: 1 }, after });

  it.each([
    ['a cycle', [waitingFor('2'), waitingFor('1')], {}, 'cycle: "1" after "2" after "1"'],
    ['an unknown machine', [{ saww: 1 }], {}, 'unknown machine "saww"'],
    ['a negative duration', [{ saw: -5 }], {}, '-5'],
    ['a deadline that cannot be met', [{ saw: 30 }], { deadline: 380 }, 'cannot end before 390'],
    ['an operation longer than any working period', [{ saw: 481 }], {}, 'longer than every working period'],
  ])('is named for %s', async (_, steps, terms, cause) => {
    const orders = [order('good', [{ saw: 1 }]), order('pump', steps, terms)];
    const error = await readProblem(save(site([{ id: 'saw', hours: '06:00-14:00' }], orders))).catch(
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^.*shop:\d+: orders\[1\]\S*: order "pump": .*$/);
    expect(error.message).toContain(cause);
  });
});
