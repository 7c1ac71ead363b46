import { expect, it } from 'vitest';
import { readProblem } from '../src/index.ts';
import { refusal, save } from './support.ts';

const arrival = (destination) => `  - { time: 0, destination: ${destination}, passengers: 1 }\n`;

it.each([
  ['order,machine,duration\na,saw,1\nb,SAW,1\n', /file:3: .*"SAW" looks like "saw"/],
  ['order,machine,duration\ncafé,saw,1\ncafe\u0301,saw,1\n', /file:3: order: .* looks like "café"/],
  [
    `kind: terminal\nhorizon: 2\ndepartureCost: 1\narrivals:\n${arrival('Airport')}${arrival('airport.')}`,
    /file:6: arrivals\[1\]\.destination: "airport." looks like "Airport"/,
  ],
])('two spellings of one undeclared name are refused in %j', async (text, message) => {
  expect(await refusal(readProblem(save(text)))).toMatch(message);
});
