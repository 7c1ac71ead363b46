import { expect, it } from 'vitest';
import { readProblem } from '../src/index.ts';
import { refusal, save } from './support.ts';

const arrival = (destination) => `  - { time: 0, destination: ${destination}, passengers: 1 }\n`;

it('refuses two spellings of one undeclared name in a YAML file', async () => {
  const text = `kind: terminal\nhorizon: 2\ndepartureCost: 1\narrivals:\n${arrival('Airport')}${arrival('airport.')}`;
  expect(await refusal(readProblem(save(text)))).toMatch(
    /file:6: arrivals\[1\]\.destination: "airport." looks like "Airport"/,
  );
});

it('takes them for one in a table, and says so', async () => {
  const notices = [];
  const text = 'order,machine,duration\ncafé,saw,1\ncafe\u0301,SAW,1\n';
  const { problem } = await readProblem(save(text), { notify: (notice) => notices.push(notice) });
  expect(problem).toMatchObject({ machines: [{ id: 'saw' }], orders: [{ id: 'café' }] });
  expect(notices.at(-1)).toMatch('file:3: "SAW" is taken for "saw"');
});
