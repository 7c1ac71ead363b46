import type { TerminalReport } from '../agents/terminal/agent/report.ts';
import { simulate } from './negotiation.ts';
import { mean, percent, printHead, printRow, sum } from './support/figures.ts';
import { drawsFor, saveJson } from './support/seeded-shops.ts';

const BUSY_MINUTES = 180;

/** Seeds that no setting was chosen on. */
const SEEDS = Array.from({ length: 9 }, (_, place) => 102 + place);

/** Each link is `[from, to, the destinations that its passengers go on to]`. */
const SHAPES: Readonly<Record<string, readonly [string, string, string[]][]>> = {
  line: [
    ['a', 'b', ['c']],
    ['b', 'c', ['east', 'west']],
  ],
  hub: [
    ['a', 'c', ['east', 'west']],
    ['b', 'c', ['east', 'west']],
  ],
  'both ways': [
    ['a', 'b', ['c']],
    ['b', 'c', ['east']],
    ['c', 'b', ['a']],
    ['b', 'a', ['west']],
  ],
};

/** Three terminals, each with three hours of small groups that come at random. Every other round has tight fleets. */
function seededNetwork(seed: number): { shape: string; path: string } {
  const { below } = drawsFor(seed, 'network');
  const [name = '', shape = []] = Object.entries(SHAPES)[seed % 3] ?? [];
  const hasFleets = Math.floor(seed / 3) % 2 === 1;
  const links = shape.map(([from, to, next]) => ({
    from,
    to,
    minutes: 8 + below(12),
    onward: Object.fromEntries(next.map((each) => [each, (50 + below(40)) / 100 / next.length])),
  }));
  const agents = ['a', 'b', 'c'].map((id, place) => {
    const destinations = [
      ...new Set(shape.flatMap(([from, to, next]) => (from === id ? [to] : to === id ? next : []))),
    ];
    const arrivals = destinations.flatMap((destination) =>
      Array.from({ length: 30 }, () => ({
        time: below(BUSY_MINUTES),
        destination,
        passengers: 2 + below(20),
      })),
    );
    const fleet = hasFleets
      ? { fleet: destinations.length * (place === 1 ? 2 : 4), roundTripMinutes: 40 }
      : {};
    const terminal = {
      kind: 'terminal',
      horizon: BUSY_MINUTES + 60 + 20 * place,
      departureCost: 100 + below(200),
      vehicleCapacity: 90,
      transferMinutes: 2,
      ...fleet,
      destinations,
      arrivals,
    };
    return { id, kind: 'terminal', data: saveJson(terminal) };
  });
  return {
    shape: hasFleets ? `${name}, fleets` : name,
    path: saveJson({ version: 1, agents, links, vehicleLoans: { cost: 50, minutes: 10 } }),
  };
}

/** `simulate` throws unless the run settles and the auditor can account for every passenger. */
export async function networks(): Promise<void> {
  printHead(
    'Three-terminal networks',
    'Seed',
    'Shape',
    'Isolated',
    'Plain net',
    'Negotiated',
    'Central',
    'Gap closed',
    'Left behind',
    'Seconds',
  );
  const shares: number[] = [];
  for (const seed of SEEDS) {
    const { shape, path } = seededNetwork(seed);
    const { result, seconds } = await simulate(path);
    const costs = await Promise.all(
      ['isolated', 'cnp', 'central'].map(
        async (strategy) => (await simulate(path, '--strategy', strategy)).result.cost,
      ),
    );
    const [isolated = 0, plain = 0, central = 0] = costs;
    const share = (isolated - result.cost) / (isolated - central);
    const stranded = (Object.values(result.agents) as TerminalReport[]).flatMap(({ destinations }) =>
      destinations.map((line) => line.stranded),
    );
    shares.push(share);
    printRow(
      seed,
      shape,
      isolated,
      plain,
      result.cost,
      central,
      percent(share),
      sum(stranded),
      seconds.toFixed(1),
    );
  }
  console.log(`\nMean gap closed: ${percent(mean(shares))}`);
}
