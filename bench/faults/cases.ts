import { type Faults, type Strategy, USUAL_FAULTS } from '@parley/simulator';
import type { MadeUpScenario } from '../support/made-up-scenario.ts';
import { Draw } from './draw.ts';
import { someChain, someFactories, someLoneSite, someRelay } from './factories.ts';
import { someHospital, someLongHospital, someMarket } from './hospitals.ts';
import { somePresences } from './presences.ts';
import { someNetwork } from './terminals.ts';

interface Family {
  readonly name: string;
  readonly parts: readonly ((draw: Draw) => MadeUpScenario)[];
  readonly rolling?: object;
  readonly fairness?: object;
}

const hospital = { name: 'hospitals', parts: [someHospital] };
const network = { name: 'terminals', parts: [someNetwork] };
const factories = { name: 'factories', parts: [someFactories] };
const site = { name: 'lone sites', parts: [someLoneSite] };
const SHORT_SIGHT = { lookahead: 5, window: 2, fix: 1 };

/** Seeds go round this list, so any twenty in a row cover it. The quicker families stand in it more often. */
const FAMILIES: readonly Family[] = [
  ...[hospital, network, factories, site].flatMap((family) => [family, family]),
  ...[hospital, hospital, network, site],
  { name: 'markets', parts: [someMarket], fairness: {} },
  { name: 'relays', parts: [someRelay] },
  { name: 'supply chains', parts: [someChain] },
  { name: 'rolling wards', parts: [someLongHospital], rolling: { weeks: { window: 1, fix: 1 } } },
  { name: 'rolling sites', parts: [someLoneSite], rolling: SHORT_SIGHT },
  { name: 'rolling terminals', parts: [someNetwork], rolling: { lookahead: 28, fix: 1 } },
  {
    name: 'rolling factories',
    parts: [(draw) => draw.oneOf(someFactories, someChain)(draw)],
    rolling: SHORT_SIGHT,
  },
  { name: 'mixes', parts: [someHospital, someLoneSite, someNetwork] },
];

/** The runs are short, so most get a burst of many faults in place of the usual two minutes of few. */
const WEATHERS: readonly Faults[] = [
  USUAL_FAULTS,
  { ...USUAL_FAULTS, loss: 0.2, repeat: 0.2, delay: 0.2, crash: 0.03, lastingMs: 10_000 },
  { ...USUAL_FAULTS, loss: 0.02, partition: 0.03, crash: 0.05, longestMs: 240_000, lastingMs: 5000 },
  { ...USUAL_FAULTS, loss: 0.02, repeat: 0.3, crash: 0.1, longestMs: 2000, lastingMs: 3000 },
];

export interface Case {
  readonly family: string;
  readonly scenario: MadeUpScenario;
  readonly strategy: Strategy;
  readonly faults: Faults;
}

export function caseOf(seed: number): Case {
  const draw = new Draw(seed);
  const { name, parts, rolling, fairness } = FAMILIES[seed % FAMILIES.length] as Family;
  const drawn = parts.map((part) => part(draw));
  const coordinator = {
    id: 'hq',
    kind: 'coordinator',
    rolling,
    repair: { policy: draw.oneOf('match-up', 'match-up', 'push-back', 'replan') },
    fairness: fairness ?? draw.oneOf({}, {}, { cap: 1 }, { price: 5 }),
    windowRounds: 3,
  };
  const scenario = {
    ...Object.assign({}, ...drawn),
    agents: [...drawn.flatMap(({ agents }) => agents), coordinator],
    events: drawn.flatMap(({ events }) => events),
  };
  // With dice of their own, so that the rest of a case is the same with and without them.
  const dice = new Draw(seed + 1);
  const ids = drawn.flatMap(({ agents }) => agents.map(({ id }) => id));
  if (dice.below(3) === 0) scenario.events.push(...somePresences(dice, ids, scenario.events));
  const yardstick = draw.oneOf('isolated', 'central');
  return {
    family: name,
    faults: draw.oneOf(...WEATHERS),
    scenario,
    strategy: draw.below(16) === 0 ? yardstick : draw.oneOf('ecnp', 'ecnp', 'cnp'),
  };
}
