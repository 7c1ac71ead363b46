import type { Scenario, ScenarioAgent } from '@parley/documents';
import { type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import * as z from 'zod';
import { createSiteAuditor } from '../agent/audit/site-auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { machineAgentId } from '../agent/floor/floor-contract.ts';
import { createMachineAgent } from '../agent/machine/machine-agent.ts';
import { createSchedulerAgent } from '../agent/scheduler-agent.ts';
import type { Site } from '../agent/site.ts';
import type { SiteSections } from '../files/sections.ts';
import { shopFormat } from '../files/shop-format.ts';
import { siteEventsOf } from './site-events.ts';
import { checkCancellations, checkSupply, supplyChainOf } from './supply-chain.ts';
import { drawSiteEvents } from './trials.ts';

export const siteSettingsSchema = z.strictObject({ effort: z.number().min(0.01).max(100).optional() });

async function loadSite(
  scenario: Scenario & SiteSections,
  entry: ScenarioAgent,
  read: ReadData,
): Promise<Site> {
  const { id, peers } = entry;
  const { problem } = await read(shopFormat, entry);
  const taken = scenario.agents.find((other) =>
    problem.machines.some((machine) => machineAgentId(id, machine.id) === other.id),
  );
  if (taken) throw taken.refuse(['id'], `this is also the id of a machine agent of "${id}"`);
  const supplyChain = supplyChainOf(scenario);
  for (const supply of scenario.supplies) checkSupply(supply, id, problem);
  const { effort = 1 } = entry.settings as z.infer<typeof siteSettingsSchema>;
  return {
    ...usualTermsOf(scenario, entry),
    problem,
    isNearRelays: scenario.agents.some(
      (other) => other.peers.length >= 2 && (other.id === id || peers.includes(other.id)),
    ),
    transfers: scenario.transfers,
    supplyChain: supplyChain?.sites.includes(id) ? supplyChain : null,
    effort,
  };
}

export async function loadSites(
  scenario: Scenario & SiteSections,
  entries: readonly ScenarioAgent[],
  read: ReadData,
): Promise<Loaded> {
  checkCancellations(scenario);
  const sites: Site[] = [];
  for (const entry of entries) sites.push(await loadSite(scenario, entry, read));
  return {
    departments: sites.map((site) => ({
      id: site.id,
      peers: site.peers,
      basis: { data: site.problem, terms: { transfers: site.transfers, supplies: site.supplyChain } },
      drawEvents: (random, count) => drawSiteEvents(site, random, count),
      ...siteEventsOf(scenario, site),
      createAgent: (options) => createSchedulerAgent({ ...site, ...options }),
      createCrew: () => site.problem.machines.map((machine) => createMachineAgent(site.id, machine)),
    })),
    createCentralPlanner: () => createCentralPlanner(sites),
    createAuditor: () =>
      createSiteAuditor(
        new Map(sites.map(({ id, problem }) => [id, problem])),
        scenario.transfers,
        scenario.supplies,
      ),
  };
}
