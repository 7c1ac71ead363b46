import { orderSchema, readOrder, readShop, type Scenario } from '@parley/formats';
import { createMachineAgent } from '@parley/machine';
import {
  amendmentSchemas,
  createCentralPlanner,
  createSchedulerAgent,
  createSiteAuditor,
  type Site,
  type SiteEvent,
  solveSchedulerJob,
} from '@parley/scheduler';
import { machineAgentId, reportSchemas } from '@parley/shop-contract';
import { z } from 'zod';
import { hint } from '../hint.ts';
import type { Kind, LoadedCast } from '../kind.ts';
import { chainOf, checkCancellations, checkSupply } from './chain-of.ts';
import { describeSites } from './describe-sites.ts';
import { countMovedOperations, drawSiteEvents } from './site-trials.ts';

type Entry = Scenario['agents'][number];

const settings = z.strictObject({ effort: z.number().min(0.01).max(100).optional() });

const events = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('order'), order: orderSchema }),
  z.strictObject({ type: z.literal('quote'), order: orderSchema }),
  ...reportSchemas,
  ...amendmentSchemas,
]);

function readScript(scenario: Scenario, { id, problem }: Site): { at: number; event: SiteEvent }[] {
  const machines = problem.machines.map((machine) => machine.id);
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  return scenario.events
    .filter(({ agent }) => agent === id)
    .map(({ at, event: parsed, refuse }) => {
      const event = parsed as z.infer<typeof events>;
      if ('machine' in event) {
        if (machines.includes(event.machine)) return { at, event };
        throw refuse(['machine'], `unknown machine "${event.machine}"${hint(event.machine, machines)}`);
      }
      if (event.type === 'cancel' || event.type === 'material') {
        const known = orders.get(event.order)?.operations.map((operation) => operation.id);
        if (!known)
          throw refuse(
            ['order'],
            `"${id}" has no order "${event.order}" at minute ${at}${hint(event.order, [...orders.keys()])}`,
          );
        if (event.type === 'cancel' || event.operation === undefined || known.includes(event.operation))
          return { at, event };
        throw refuse(
          ['operation'],
          `"${event.order}" has no operation "${event.operation}"${hint(event.operation, known)}`,
        );
      }
      const order = readOrder(event.order, machines, (field, cause) => refuse(['order', ...field], cause));
      if (orders.has(order.id)) throw refuse(['order', 'id'], `"${id}" has an order "${order.id}" already`);
      if (event.type === 'order') orders.set(order.id, order);
      return { at, event: { type: event.type, order } };
    });
}

async function loadSite(scenario: Scenario, entry: Entry): Promise<Site> {
  const { id, peers, dataPath } = entry;
  const { problem } = await readShop(dataPath);
  const taken = scenario.agents.find((other) =>
    problem.machines.some((machine) => machineAgentId(id, machine.id) === other.id),
  );
  if (taken) throw taken.refuse(['id'], `this is also the id of a machine agent of "${id}"`);
  const chain = chainOf(scenario);
  for (const supply of scenario.supplies) checkSupply(supply, id, problem);
  const { effort = 1 } = entry.settings as z.infer<typeof settings>;
  return {
    id,
    problem,
    peers,
    transfers: scenario.transfers,
    chain: chain?.sites.includes(id) ? chain : null,
    effort,
    plain: false,
    coordinator: null,
    firstEventMinute: scenario.events[0]?.at ?? null,
  };
}

async function load(scenario: Scenario, entries: readonly Entry[]): Promise<LoadedCast> {
  checkCancellations(scenario);
  const sites: Site[] = [];
  for (const entry of entries) sites.push(await loadSite(scenario, entry));
  const dataOf = ({ id, problem, transfers, chain }: Site): [string, unknown][] => [
    [id, [problem, transfers, chain]],
    ...problem.machines.map((machine): [string, unknown] => [machineAgentId(id, machine.id), machine]),
  ];
  return {
    data: new Map(sites.flatMap(dataOf)),
    departments: sites.map((site) => ({
      id: site.id,
      peers: site.peers,
      script: readScript(scenario, site),
      createAgent: (options) => createSchedulerAgent({ ...site, ...options }),
      createCrew: () => site.problem.machines.map((machine) => createMachineAgent(site.id, machine)),
    })),
    createCentralPlanner: () => createCentralPlanner(sites),
    drawEvents: (random, count) => sites.flatMap((site) => drawSiteEvents(site, random, count)),
    createAuditor: () =>
      createSiteAuditor(
        new Map(sites.map(({ id, problem }) => [id, problem])),
        scenario.transfers,
        scenario.supplies,
      ),
  };
}

export const siteKind: Kind = {
  settings,
  events,
  load,
  solveJob: async (job, shouldStop) =>
    solveSchedulerJob(job as Parameters<typeof solveSchedulerJob>[0], shouldStop),
  describe: describeSites,
  countMoved: countMovedOperations,
};
