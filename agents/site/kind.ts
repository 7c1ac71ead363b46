import type { Scenario } from '@parley/documents';
import type { Kind, LoadedDepartments } from '@parley/kind';
import * as z from 'zod';
import { firstEventMinuteOf } from '../../packages/cli/src/event-checks.ts';
import { readShop } from '../../packages/cli/src/files/read-problem.ts';
import { createSiteAuditor } from './agent/audit/site-auditor.ts';
import { createCentralPlanner } from './agent/central/central-planner.ts';
import { machineAgentId } from './agent/floor/floor-contract.ts';
import { createMachineAgent } from './agent/machine/machine-agent.ts';
import { createSchedulerAgent } from './agent/scheduler-agent.ts';
import type { Site } from './agent/site.ts';
import { solveSchedulerJob } from './agent/solve-job.ts';
import { chainOf, checkCancellations, checkSupply } from './commands/chain-of.ts';
import { describeSites } from './commands/describe-sites.ts';
import { siteDisclosure } from './commands/disclosure.ts';
import { siteEventSchema, siteEventsOf } from './commands/site-events.ts';
import { countMovedOperations, drawSiteEvents } from './commands/trials.ts';

type Entry = Scenario['agents'][number];

const settings = z.strictObject({ effort: z.number().min(0.01).max(100).optional() });

async function loadSite(scenario: Scenario, entry: Entry): Promise<Site> {
  const { id, peers, dataPath } = entry;
  const { problem } = await readShop(dataPath, { dates: scenario.dates, encoding: scenario.encoding });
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
    isNearRelays: scenario.agents.some(
      (other) => other.peers.length >= 2 && (other.id === id || peers.includes(other.id)),
    ),
    transfers: scenario.transfers,
    chain: chain?.sites.includes(id) ? chain : null,
    effort,
    plain: false,
    coordinator: null,
    firstEventMinute: firstEventMinuteOf(scenario),
  };
}

async function load(scenario: Scenario, entries: readonly Entry[]): Promise<LoadedDepartments> {
  checkCancellations(scenario);
  const sites: Site[] = [];
  for (const entry of entries) sites.push(await loadSite(scenario, entry));
  return {
    data: new Map(
      sites.map(({ id, problem, transfers, chain }) => [
        id,
        { data: problem, terms: { transfers, supplies: chain } },
      ]),
    ),
    departments: sites.map((site) => ({
      id: site.id,
      peers: site.peers,
      ...siteEventsOf(scenario, site),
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
  events: siteEventSchema,
  disclosure: siteDisclosure,
  load,
  solveJob: async (job, shouldStop) =>
    solveSchedulerJob(job as Parameters<typeof solveSchedulerJob>[0], shouldStop),
  describe: describeSites,
  countMoved: countMovedOperations,
};
