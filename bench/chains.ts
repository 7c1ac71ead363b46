import type { SiteReport } from '../agents/site/agent/report.ts';
import { simulate } from './negotiation.ts';
import { mean, percent, printHead, printRow } from './support/figures.ts';
import { drawsFor, MEAN_MINUTES, saveJson } from './support/seeded-shops.ts';

const SITES = ['first', 'second', 'last'];
const PRODUCTS = 8;
/** Seeds that no setting was chosen on. */
const SEEDS = Array.from({ length: 10 }, (_, place) => 101 + place);

/**
 * Three flow shops of two machines each. With an odd seed each product passes through all three; with an even one
 * the first two both supply the last. Products are due over the time that the chain needs, and cost something when
 * early or in stock too.
 */
function seededChain(seed: number): string {
  const { below, minutes } = drawsFor(seed, 'chain');
  const ids = Array.from({ length: PRODUCTS }, (_, place) => `P${place + 1}`);
  const isSerial = seed % 2 === 1;
  const lead = (isSerial ? 6 : 4) * MEAN_MINUTES;
  const agents = SITES.map((id) => {
    const machines = [`${id}-A`, `${id}-B`];
    const orders = ids.map((product) => ({
      id: product,
      inventoryCost: 0.1,
      ...(id === 'last' && {
        due: lead + below(PRODUCTS * MEAN_MINUTES),
        tardinessCost: 1 + below(4),
        earlinessCost: 0.5,
      }),
      operations: machines.map((machine) => ({ durations: { [machine]: minutes() } })),
    }));
    return { id, kind: 'scheduler', data: saveJson({ kind: 'shop', machines, orders }) };
  });
  const supplies = ids.flatMap((order) => [
    { from: { agent: 'first', order }, to: { agent: isSerial ? 'second' : 'last', order }, minutes: 10 },
    { from: { agent: 'second', order }, to: { agent: 'last', order }, minutes: 10 },
  ]);
  return saveJson({ version: 1, agents, supplies });
}

/** `simulate` throws unless the run settles with every part in time. */
export async function chains(): Promise<void> {
  printHead(
    'Window negotiation on three-site chains',
    'Seed',
    'First compatible plans',
    'Negotiated',
    'Central',
    'Above',
    'Rounds',
    'Seconds',
  );
  const excesses: number[] = [];
  for (const seed of SEEDS) {
    const path = seededChain(seed);
    const { result, seconds } = await simulate(path);
    const [isolated, central] = await Promise.all(
      ['isolated', 'central'].map(
        async (strategy) => (await simulate(path, '--strategy', strategy)).result.cost,
      ),
    );
    const excess = result.cost / (central ?? 0) - 1;
    excesses.push(excess);
    const rounds = (result.agents.last as SiteReport).windows?.cases.length ?? 0;
    printRow(seed, isolated ?? '', result.cost, central ?? '', percent(excess), rounds, seconds.toFixed(1));
  }
  console.log(`\nMean above central: ${percent(mean(excesses))}`);
}
