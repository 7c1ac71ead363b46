import { expect, it } from 'vitest';
import { readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { save } from '../../../../test/support/files.ts';

const arrival = (destination) => `  - { time: 0, destination: ${destination}, passengers: 1 }\n`;

it('takes two spellings of one name for the same in a YAML file, and says so', async () => {
  const notices = [];
  const text = `kind: Terminal\nhorizon: 2\ndepartureCost: 1\narrivals:\n${arrival('Airport')}${arrival('airport.')}`;
  const { problem } = await readProblem(save(text), { notify: (notice) => notices.push(notice) });
  expect(problem.destinations).toMatchObject([{ id: 'Airport' }]);
  expect(notices).toEqual([expect.stringMatching('differ only in case')]);
});

it('takes them for one in a table, and says so', async () => {
  const notices = [];
  const text = 'order,machine,duration\ncafé,saw,1\ncafe\u0301,SAW,1\n';
  const { problem } = await readProblem(save(text), { notify: (notice) => notices.push(notice) });
  expect(problem).toMatchObject({ machines: [{ id: 'saw' }], orders: [{ id: 'café' }] });
  expect(notices.at(-1)).toMatch('file:3: "SAW" is taken for "saw"');
});
