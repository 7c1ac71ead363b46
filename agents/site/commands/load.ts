import type { Scenario, ScenarioAgent } from '@parley/documents';
import { type DepartmentEntry, type Loaded, type ReadData, usualTermsOf } from '@parley/kind';
import * as z from 'zod';
import { createSiteAuditor } from '../agent/audit/site-auditor.ts';
import { createCentralPlanner } from '../agent/central/central-planner.ts';
import { bareMachine, machineAgentId } from '../agent/floor/floor-contract.ts';
import { createMachineAgent } from '../agent/machine/machine-agent.ts';
import { createSchedulerAgent } from '../agent/scheduler-agent.ts';
import type { Site, SiteData } from '../agent/site.ts';
import type { SchedulerState } from '../agent/state.ts';
import type { SiteSections } from '../files/sections.ts';
import { shopFormat } from '../files/shop-format.ts';
import { liveSite } from './live-site.ts';
import { siteEventsOf } from './site-events.ts';
import { checkCancellations, checkSupply, supplyChainOf } from './supply-chain.ts';
import { drawSiteEvents } from './trials.ts';

export const siteSettingsSchema = z.strictObject({ effort: z.number().min(0.01).max(100).optional() });

export async function readSiteData(_: Scenario, __: ScenarioAgent, read: ReadData): Promise<SiteData> {
  const { problem } = await read(shopFormat);
  return { problem };
}

function siteOf(scenario: Scenario & SiteSections, entry: DepartmentEntry<SiteData>): Site {
  const { id, peers } = entry;
  const { problem } = entry.data;
  const taken = scenario.agents.find((other) =>
    problem.machines.some((machine) => machineAgentId(id, machine.id) === other.id),
  );
  if (taken) throw taken.refuse(['id'], `this is also the id of a machine agent of "${id}"`);
  const supplyChain = supplyChainOf(scenario);
  // Orders that have shipped leave the data, and their supplies stay in the scenario.
  if (!entry.isResumed) for (const supply of scenario.supplies) checkSupply(supply, id, problem);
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

export function loadSites(
  scenario: Scenario & SiteSections,
  entries: readonly DepartmentEntry<SiteData>[],
): Loaded<SiteData> {
  checkCancellations(scenario);
  const sites = entries.map((entry) => siteOf(scenario, entry));
  return {
    departments: sites.map((site) => ({
      id: site.id,
      peers: site.peers,
      terms: { transfers: site.transfers, supplies: site.supplyChain },
      drawEvents: (random, count) => drawSiteEvents(site, random, count),
      ...siteEventsOf(site, sites, scenario),
      viewLive: (stored) => liveSite(site, stored),
      createAgent: (options) => createSchedulerAgent({ ...site, ...options }),
      createCrewMember(id, state) {
        const name = id.slice(machineAgentId(site.id, '').length);
        const machine = (state as SchedulerState).book.machines.find((each) => each.id === name);
        return createMachineAgent(site.id, machine ?? bareMachine(name));
      },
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
