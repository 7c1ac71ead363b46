import { readdirSync } from 'node:fs';
import { FORMAT_VERSION } from '@parley/runtime';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { startNode } from './support/command.ts';
import { isLongRun } from './support/long-run.ts';
import { readRecorded } from './support/recorded.ts';
import { agentsAfter, clockFrom, cutAt, loadTape, recordTape, scenarioIn } from './support/tape.ts';

/** At once, holds still stand; a day later, every deadline has passed. */
const PAUSES_MS = { 'at once': 0, 'a day later': 86_400_000, 'from a backup': 86_400_000 };

const SHORT_CASES = [
  'wards decision, a day later',
  'wards hold, from a backup',
  'sites hold, at once',
  'terminals repair, at once',
  'depots award, a day later',
];

const CASES = [];
for (const version of readdirSync('test/stored')) {
  const { MOMENTS } = await import(`./stored/${version}/midway/moments.ts`);
  for (const [scenario, moments] of Object.entries(MOMENTS)) {
    const folder = `test/stored/${version}/midway/${scenario}`;
    for (const [name, moment] of Object.entries(moments)) {
      for (const way of ['at once', 'a day later', ...(moment.backup ? ['from a backup'] : [])]) {
        const title = `${scenario} ${name}, ${way}`;
        // The present format needs no migration, so a few cases show that it still opens.
        const isShort = SHORT_CASES.includes(title);
        if (Number(version) < FORMAT_VERSION ? isLongRun || isShort : isLongRun && isShort)
          CASES.push([version, title, { folder, name, moment, way }]);
      }
    }
  }
}

function commandsFrom(startMs, folder, url) {
  const program = [...clockFrom(startMs), 'dist/parley.js'];
  return async (command, ...flags) => {
    const { child, done } = startNode([
      ...program,
      command,
      ...scenarioIn(folder),
      ...flags,
      '--nats',
      url,
      '--json',
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const { status, stdout, stderr } = await done;
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
}

/** Each scenario has one best outcome, so work that was lost or made twice shows as a difference in these. */
const OUTCOME_KEYS = [
  'cost',
  'plan',
  'borrowed',
  'absences',
  'gaps',
  'loans',
  'arrivals',
  'handedOver',
  'takenOn',
];

const outcomeOf = ({ agents }) =>
  Object.fromEntries(
    Object.entries(agents).map(([id, report]) => [
      id,
      Object.fromEntries(Object.entries(report).filter(([key]) => OUTCOME_KEYS.includes(key))),
    ]),
  );

/** The unbroken run's outcome, with the twins exchanged if the resumed run traded the other one. */
function expectedOutcome(unbroken, resumed, twins) {
  if (!twins) return outcomeOf(unbroken);
  const [text, resumedText] = [unbroken, resumed].map((result) => JSON.stringify(outcomeOf(result)));
  const twin = new RegExp(twins.join('|'), 'g');
  const isMirrored = text.match(twin)[0] !== resumedText.match(twin)?.[0];
  return JSON.parse(isMirrored ? text.replace(twin, (id) => twins.find((other) => other !== id)) : text);
}

/** Wherever in a state they are kept. */
function commitmentsIn(state) {
  if (typeof state !== 'object' || state === null) return [];
  return state.commitments ?? Object.values(state).flatMap(commitmentsIn);
}

function ledgersIn({ writes }) {
  const sides = { provider: [], receiver: [] };
  for (const [self, { record }] of agentsAfter(writes)) {
    for (const { id, peer, role, item } of commitmentsIn(record.state))
      sides[role].push(JSON.stringify([id, role === 'provider' ? [self, peer] : [peer, self], item]));
  }
  return { provided: sides.provider.sort(), received: sides.receiver.sort() };
}

describe.skipIf(!hasBroker)('what was stored in the middle of things', () => {
  it.each(CASES)('goes on from format %s: %s', async (_version, _title, { folder, name, moment, way }) => {
    const tape = JSON.parse(readRecorded(`${folder}/tape.json.gz`));
    const cut = cutAt(tape, moment);
    expect(cut, 'the tape reaches that moment').toBeDefined();
    const broker = await startBroker();
    onTestFinished(() => broker.stop());
    await loadTape(broker.url, cut);
    const parley = commandsFrom(cut.writes.at(-1).atMs + PAUSES_MS[way], folder, broker.url);
    expect(await parley('status')).toMatchObject({ settled: false });
    if (way === 'from a backup') await parley('restore', `${folder}/${name}.backup`, '--replace');

    const resumed = await recordTape(broker.url, () => parley('up', '--until-settled'));
    const unbroken = {
      cost: tape.result.cost,
      agents: expectedOutcome(tape.result, resumed.result, moment.twins),
    };
    expect(resumed.result).toMatchObject({
      settled: true,
      violations: [],
      missing: [],
      negotiations: { unconfirmed: [] },
      ...(resumed.result.cost === moment.ifVoid?.cost ? moment.ifVoid : unbroken),
    });
    const { provided, received } = ledgersIn(resumed);
    expect(provided).toEqual(received);
    // The first release forgot a vehicle loan at once, so there may now be more.
    if (ledgersIn(tape).provided.length > 0) expect(provided, 'the ledgers were found').not.toEqual([]);
  });
});
