import { compareNets, type Net } from './support/compare-nets.ts';
import { scratchFolder } from './support/hospitals.ts';
import { writeMadeUp } from './support/made-up-scenario.ts';
import { drawsFor, MEAN_MINUTES } from './support/seeded-shops.ts';

const SITE_COUNTS = [3, 4, 6, 8];
const MACHINES = ['M1', 'M2', 'M3', 'M4'];
const OPERATIONS = 3;
const FIRST_ORDERS = { busy: 10, calm: 3 };
const WAVE_MINUTES = [100, 300, 500];
const ORDERS_A_WAVE = 2;
/** From an order's release to its due time: twice its expected work. */
const ALLOWED_MINUTES = 2 * OPERATIONS * MEAN_MINUTES;

const NETS: readonly Net[] = [
  { name: 'Plain', strategy: 'cnp' },
  { name: 'Extended', strategy: 'ecnp' },
];

/** Every second site is busy at first. In each wave, all sites get new orders in the same minute. */
function writeSites(count: number): string {
  const { below, shuffled, minutes } = drawsFor(count, 'sites');
  const order = (id: string, release: number) => ({
    id,
    due: release + ALLOWED_MINUTES,
    tardinessCost: 1 + below(5),
    operations: shuffled(MACHINES)
      .slice(0, OPERATIONS)
      .map((machine) => ({ durations: { [machine]: minutes() } })),
  });
  const agents = Array.from({ length: count }, (_, place) => {
    const id = `site-${place + 1}`;
    const length = place % 2 === 0 ? FIRST_ORDERS.busy : FIRST_ORDERS.calm;
    const orders = Array.from({ length }, (_, number) => order(`${id}-${number}`, 0));
    return { id, kind: 'scheduler', data: { kind: 'shop', objective: 'cost', machines: MACHINES, orders } };
  });
  const events = WAVE_MINUTES.flatMap((at) =>
    agents.flatMap(({ id: agent }) =>
      Array.from({ length: ORDERS_A_WAVE }, (_, number) => ({
        at,
        agent,
        type: 'order',
        order: order(`${agent}-${at}-${number}`, at),
      })),
    ),
  );
  return writeMadeUp({ agents, events, transfers: { cost: 10, minutes: 10 } }, scratchFolder());
}

export async function siteContention(): Promise<void> {
  const cases = SITE_COUNTS.map((count) => ({ name: `${count} sites`, write: () => writeSites(count) }));
  await compareNets('Many new orders at once', NETS, cases);
}
