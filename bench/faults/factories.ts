import type { MadeUpScenario } from '../support/made-up-scenario.ts';
import type { Draw } from './draw.ts';
import { SiteChanges } from './site-changes.ts';

const IDS = ['north', 'south', 'east'] as const;

function someOperation(draw: Draw, machines: readonly string[]) {
  const able = draw.oneOf(machines, [draw.oneOf(...machines)]);
  return {
    durations: Object.fromEntries(able.map((machine) => [machine, draw.below(9)])),
    family: draw.sometimes(draw.oneOf('red', 'blue')),
    resumable: draw.oneOf(true, false),
    interruptible: draw.oneOf(true, false),
    inventoryCost: draw.oneOf(0, 0, 0.25),
  };
}

const someOrder = (draw: Draw, id: string, machines: readonly string[]) => ({
  id,
  due: draw.below(16),
  tardinessCost: draw.oneOf(1, 3, 40),
  earlinessCost: draw.oneOf(0, 0, 1),
  rejectionCost: draw.oneOf(undefined, undefined, undefined, 20, 150),
  operations: draw.few(1, 3, () => someOperation(draw, machines)),
});

const someSite = (draw: Draw, machines: readonly string[], leastOrders: number, mostOrders: number) => ({
  kind: 'shop',
  objective: draw.oneOf('cost', 'cost', 'cost', 'makespan', 'completion'),
  machines: machines.map((id) => ({
    id,
    setupMinutes: draw.below(3),
    cycle: draw.sometimes({ minutes: 16, working: [{ start: 1, end: 13 }] }),
  })),
  transport: machines.length > 1 ? [{ from: 'M1', to: 'M2', minutes: 1 }] : [],
  orders: draw.few(leastOrders, mostOrders, (place) => someOrder(draw, `J${place}`, machines)),
});

type Site = ReturnType<typeof someSite>;

function factoriesOf(draw: Draw, sites: readonly Site[]): MadeUpScenario {
  const agents = sites.map((data, place) => ({
    id: IDS[place] ?? '',
    kind: 'scheduler',
    effort: 0.01,
    data,
  }));
  const minutes = [draw.oneOf(0, 3), draw.oneOf(3, 7, 12), draw.oneOf(7, 13, 20)];
  const changes = sites.map(
    (site) => new SiteChanges(draw, site, (id, machines) => someOrder(draw, id, machines)),
  );
  const events = draw
    .few(2, 8, () => draw.oneOf(...minutes))
    .sort((one, other) => one - other)
    .map((at, place) => {
      const site = draw.oneOf(0, draw.below(sites.length));
      const guests = sites.flatMap(({ orders }, other) =>
        other === site ? [] : orders.map(({ id }) => `${IDS[other]}/${id}`),
      );
      return { agent: IDS[site], ...changes[site]?.next(at, `c${place}`, guests) };
    });
  return { agents, events, transfers: { cost: draw.below(4), minutes: draw.below(4) } };
}

const someMachines = (draw: Draw) => draw.oneOf(['M1'], ['M1'], ['M1'], ['M1', 'M2']);

export const someLoneSite = (draw: Draw): MadeUpScenario =>
  factoriesOf(draw, [someSite(draw, draw.oneOf(['M1'], ['M1', 'M2']), 2, 3)]);

/** One site is busier than the other, so that orders change hands. */
export function someFactories(draw: Draw): MadeUpScenario {
  const machines = someMachines(draw);
  return factoriesOf(draw, [someSite(draw, machines, 2, 3), someSite(draw, machines, 0, 2)]);
}

/** The first and last site have no machine in common, so the one between them relays orders. */
export function someRelay(draw: Draw): MadeUpScenario {
  const urgent = (id: string, durations: Record<string, number>) => ({
    ...someOrder(draw, id, ['M1']),
    due: draw.between(11, 14),
    tardinessCost: 40 as const,
    operations: [{ ...someOperation(draw, ['M1']), durations }],
  });
  const siteWith = (ids: readonly string[], orders: Site['orders'], closed?: string): Site => ({
    ...someSite(draw, ids, 0, 0),
    objective: 'cost',
    machines: ids.map((id) => ({
      id,
      setupMinutes: 0,
      cycle: undefined,
      downtime: id === closed ? [{ start: 0, end: 500 }] : [],
    })),
    transport: [],
    orders,
  });
  return factoriesOf(draw, [
    siteWith(['M1'], [urgent('J0', { M1: 10 }), urgent('J1', { M1: 10 })]),
    siteWith(['M1', 'M3'], [urgent('J0', { M1: 10, M3: draw.between(8, 10) })], 'M3'),
    siteWith(['M3'], []),
  ]);
}

/** The first site's first order is a part of the second's. */
export function someChain(draw: Draw): MadeUpScenario {
  const pair = IDS.slice(0, 2);
  const sites = pair.map((): Site => {
    const site = someSite(draw, someMachines(draw), 1, 2);
    const orders = site.orders.map((each, place) =>
      place > 0 ? each : { ...each, rejectionCost: undefined },
    );
    return { ...site, objective: 'cost', orders };
  });
  const [from, to] = pair.map((agent) => ({ agent, order: 'J0' }));
  return { ...factoriesOf(draw, sites), supplies: [{ from, to, minutes: 1 }] };
}
