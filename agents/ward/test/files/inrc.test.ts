import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@parley/documents';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPlan, readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { folder, readWard, refusal, save, WARD } from '../../../../test/support/files.ts';
import { hasSharedData, sharedPath } from '../../../../test/support/shared-data.ts';
import { evaluate } from '../../model/index.ts';

/** Made up, in the competition's format. */
const FILES = {
  'Sc-tiny.txt': `SCENARIO = tiny
WEEKS = 2
SKILLS = 1
Nurse
SHIFT_TYPES = 2
Early (2,3)
Night (3,4)
FORBIDDEN_SHIFT_TYPES_SUCCESSIONS
Early 0
Night 1 Early
CONTRACTS = 1
Full (1,3) (1,5) (1,14) 2 1
NURSES = 1
Ann Full 1 Nurse
`,
  'H0-tiny-0.txt': 'HISTORY\n0 tiny\nNURSE_HISTORY\nAnn 2 0 Night 1 4 0\n',
  'WD-tiny-7.txt': `WEEK_DATA
tiny
REQUIREMENTS
Early Nurse (0,0) (0,0) (0,0) (0,0) (0,0) (0,0) (0,0)
Night Nurse (0,1) (0,0) (0,0) (0,0) (0,0) (0,0) (0,0)
SHIFT_OFF_REQUESTS = 1
Ann Any Mon
`,
  'sol-a.txt': 'SOLUTION\n1 tiny\nASSIGNMENTS = 1\nAnn Sun Early Nurse\n',
  'sol-b.txt': 'SOLUTION\n0 tiny\nASSIGNMENTS = 1\nAnn Mon Night Nurse\n\nCost: 105\n',
};
const CHOICE = { history: '0', weeks: ['7', '7'] };

function saveAll(from = '', to = '') {
  return Object.entries(FILES).map(([name, text]) => save(text.replace(from, to), name))[0];
}

it('scores a solution, named by its folder or by one of its files', async () => {
  const file = await readProblem(saveAll(), CHOICE);
  const plan = await readPlan(file, folder);
  expect(await readPlan(file, join(folder, 'sol-a.txt'))).toEqual(plan);
  const costs = evaluate(file.problem, plan).penalties.map(({ rule, cost }) => [rule, cost]);
  expect(Object.fromEntries(costs)).toEqual({
    maxTotalShifts: 20,
    minSameShift: 15,
    wholeWeekends: 30,
    offRequest: 10,
    underCover: 30,
  });
});

it('reads the same problem through a ward file', async () => {
  const { problem } = await readProblem(saveAll(), CHOICE);
  const ward = 'kind: ward\ninrc: { scenario: Sc-tiny.txt, history: 0, weeks: [7, WD-tiny-7.txt] }';
  expect((await readWard(save(ward))).problem).toEqual(problem);
});

it('says which files are missing', async () => {
  const path = saveAll();
  expect(await refusal(readProblem(path))).toMatch('also needs a history and 2 week files; add --history 0');
  expect(await refusal(readProblem(path, { ...CHOICE, weeks: ['7'] }))).toMatch('2 in all, not 1');
  expect(await refusal(readProblem(path, { ...CHOICE, history: '3' }))).toBe('H0-tiny-3.txt: no such file');
  expect(await refusal(readProblem(join(folder, 'WD-tiny-7.txt')))).toMatch(
    'an INRC-II week file; give the scenario',
  );
  expect(await refusal(readProblem(save(WARD), CHOICE))).toMatch('are for an INRC-II scenario');
});

it.each([
  ['Ann Full', 'Ann Ful', 'Sc-tiny.txt:14: contract: unknown contract "Ful"; did you mean "Full"?'],
  ['NURSES = 1', 'NURSES = 2', 'Sc-tiny.txt:14: NURSES: missing; the file ends here'],
  [
    'Night 1 4 0',
    'Night 5 4 0',
    'H0-tiny-0.txt:4: Ann: the runs 5, 4 and 0 do not fit the last shift, "Night"',
  ],
  ['DATA\ntiny', 'DATA\nhuge', 'WD-tiny-7.txt:2: scenario: this file is for "huge", not "tiny"'],
  [
    '(0,1)',
    '(2,1)',
    'WD-tiny-7.txt:5: Night Nurse on Mon, most: must be a whole number from 2 to 1000, not "1"',
  ],
  ['1\nAnn Sun', '0\nAnn Sun', 'sol-a.txt:4: ASSIGNMENTS: "Ann" follows the last entry; is the count right?'],
  ['SOLUTION\n0', 'REMARK\n0', 'the INRC-II solution for week 0 is missing'],
])('refuses %j written as %j', async (from, to, message) => {
  const reading = readProblem(saveAll(from, to), CHOICE).then((file) => readPlan(file, folder));
  expect(await refusal(reading)).toMatch(message);
});

it('reads a damaged file or refuses it, and does nothing else', () => {
  const noise = fc.constantFrom('', ' ', '\n', '0', '-1', '999999999', 'Night', 'None', '__proto__');
  const damage = fc.tuple(fc.constantFrom(...Object.keys(FILES)), fc.nat(200), fc.nat(30), noise);
  const check = async ([name, place, length, text]) => {
    const path = saveAll();
    const at = place % FILES[name].length;
    save(FILES[name].slice(0, at) + text + FILES[name].slice(at + length), name);
    const outcome = await readProblem(path, CHOICE)
      .then(async (file) => evaluate(file.problem, await readPlan(file, folder)).cost)
      .catch((error) => error);
    expect(outcome).toSatisfy((found) => Number.isFinite(found) || found instanceof InputError);
  };
  return fc.assert(fc.asyncProperty(damage, check), { seed: 3, numRuns: 100 });
});

describe.skipIf(!hasSharedData)('the published INRC-II solutions', () => {
  const inrc = (...parts) => sharedPath('benchmarks', 'nurse', 'inrc2', ...parts);
  const reports = hasSharedData
    ? readdirSync(inrc(), { recursive: true }).filter((name) => existsSync(inrc(name, 'validator.txt')))
    : [];

  it.each(reports)('%s is legal at the cost in its validator report', async (name) => {
    const [scenario] = name.match(/n\d+w\d/);
    const [, cost] = readFileSync(inrc(name, 'validator.txt'), 'latin1').match(/Total cost: (\d+)/);
    const file = await readProblem(inrc(scenario, `Sc-${scenario}.txt`), { planPath: inrc(name) });
    expect(evaluate(file.problem, await readPlan(file, inrc(name)))).toMatchObject({
      violations: [],
      cost: Number(cost),
    });
  });
});
