import { expect, it } from 'vitest';
import { parseTree } from '../../../../packages/documents/src/document/parse-tree.ts';
import { quickTree } from '../../../../packages/documents/src/document/quick-tree.ts';
import { readTerminal, refusal, save } from '../../../../test/support/files.ts';

const contentOf = (tree) =>
  tree.form === 'leaf'
    ? [tree.value, tree.text, tree.line]
    : tree.form === 'list'
      ? tree.items.map(contentOf)
      : new Map([...tree.entries].map(([key, item]) => [key, contentOf(item)]));

it.each([
  'a: [007, "007", 1e3, 0x1F, -2.5, .inf, true, True, yes, null, Null, ~, 12:30, 2026-01-02, "", x y]\nb:\n__proto__: 1',
  '{\n"a": {"1": 2, "b\\n": [1.50, false]}\n}',
  'a:\n  - b: 1 # note\n    c: |\n      two\n      lines\n  - { d: é }',
])('the quick parser agrees with the exact one on %j', (text) => {
  const exact = () => parseTree('file', text);
  expect(contentOf(quickTree(text, exact))).toEqual(contentOf(exact()));
});

it.each([
  ['passengers: -1 }', 'file:2005: arrivals[2000].passengers: must be at least 0'],
  ['passengers: 1, time: 2 }', 'file:2005: repeated key "time"'],
  ['passengers: 1', 'file:2005: not valid YAML or JSON'],
])('a large file that ends in %j has its fault placed', async (end, message) => {
  const row = '  - { time: 0, destination: D, ';
  const text = `kind: terminal\nhorizon: 5\ndepartureCost: 1\narrivals:\n${`${row}passengers: 1 }\n`.repeat(2000)}${row}${end}\n`;
  expect(await refusal(readTerminal(save(text)))).toMatch(message);
});
