import { readdirSync, readFileSync } from 'node:fs';
import { evaluate } from '@parley/roster';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedPath } from '../../../test/support/shared-data.ts';
import { readWard } from '../src/index.ts';

const curtois = (...parts) => sharedPath('benchmarks', 'nurse', 'curtois', ...parts);

function readXmlRoster(text) {
  const [roster] = text.split('<Violations');
  return [...roster.matchAll(/<Employee ID="(.+?)">(.*?)<\/Employee>/gs)].flatMap(([, staff, body]) =>
    [...body.matchAll(/<Assign>(.*?)<\/Assign>/gs)].map(([, assign]) => ({
      staff,
      day: Number(assign.match(/<Day>(\d+)/)[1]),
      shift: assign.match(/<Shift>([^<]+)/)[1],
    })),
  );
}

function readGridRoster(text, problem) {
  const rows = text.split(/\r?\n/);
  return problem.staff.flatMap(({ id }, row) =>
    rows[row]
      .split('\t')
      .flatMap((cell, day) => (cell.trim() ? [{ staff: id, day, shift: cell.trim() }] : [])),
  );
}

describe.skipIf(!hasSharedData)('the published Curtois rosters', () => {
  it.each(hasSharedData ? readdirSync(curtois('solutions')) : [])('%s is legal at its cost', async (name) => {
    const [, instance, cost] = name.match(/^(Instance\d+)\D+(\d+)\./);
    const { problem } = await readWard(curtois(`${instance}.txt`));
    const text = readFileSync(curtois('solutions', name), 'utf8');
    const assignments = name.endsWith('.txt') ? readGridRoster(text, problem) : readXmlRoster(text);
    const evaluation = evaluate(problem, { assignments });
    expect(evaluation.violations).toEqual([]);
    expect(evaluation.cost).toBe(Number(cost));
  });
});
