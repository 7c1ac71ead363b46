import { didYouMean, type Scenario } from '@parley/documents';
import type { SupplyChain } from '../agent/supply/supply-contract.ts';
import type { SiteSections, Supply } from '../files/sections.ts';
import type { ShopProblem } from '../model/index.ts';

function refuseStrangers({ agents, supplies }: Scenario & SiteSections, sites: readonly string[]): void {
  for (const supply of supplies) {
    for (const end of ['from', 'to'] as const) {
      const { agent } = supply[end];
      const entry = agents.find(({ id }) => id === agent);
      if (entry?.kind !== 'scheduler') throw supply.refuse([end, 'agent'], `"${agent}" is not a site`);
      const stranger = sites.find((site) => site !== agent && !entry.peers.includes(site));
      if (stranger !== undefined && agents.some(({ id, kind }) => id === stranger && kind === 'scheduler'))
        throw supply.refuse(
          [end, 'agent'],
          `"${agent}" and "${stranger}" are in one supply chain, so they must be peers`,
        );
    }
    if (supply.from.agent === supply.to.agent)
      throw supply.refuse(
        ['to', 'agent'],
        'a site cannot supply itself; make the part an operation of the order',
      );
  }
}

/** The scenario's sites that supply each other, suppliers first. Null if there are none. */
export function supplyChainOf(scenario: Scenario & SiteSections): SupplyChain | null {
  const { supplies } = scenario;
  const waiting = new Set(supplies.flatMap(({ from, to }) => [from.agent, to.agent]));
  refuseStrangers(scenario, [...waiting]);
  const sites: string[] = [];
  while (waiting.size > 0) {
    const open = supplies.filter(({ from }) => waiting.has(from.agent));
    const next = [...waiting].find((site) => open.every(({ to }) => to.agent !== site));
    if (next === undefined) {
      const cause = `parts would go round in a circle among ${[...waiting].join(', ')}; they must flow one way`;
      throw open.at(-1)?.refuse([], cause);
    }
    sites.push(next);
    waiting.delete(next);
  }
  if (sites.length === 0) return null;
  return { sites, supplies: supplies.map(({ from, to, minutes }) => ({ from, to, minutes })) };
}

/** Checks one site's end of a supply against its data. */
export function checkSupply(supply: Supply, site: string, { objective, orders }: ShopProblem): void {
  const end = supply.from.agent === site ? 'from' : supply.to.agent === site ? 'to' : undefined;
  if (!end) return;
  const id = supply[end].order;
  const order = orders.find((each) => each.id === id);
  const { operation } = supply.to;
  const refuse = (key: string, cause: string) => supply.refuse([end, key], cause);
  if (objective !== 'cost')
    throw refuse(
      'agent',
      `a site in a supply chain needs the objective "cost", but "${site}" has "${objective}"`,
    );
  if (!order)
    throw refuse('order', `"${site}" has no order "${id}" in its data file${didYouMean(id, orders)}`);
  if (order.rejectionCost !== undefined)
    throw refuse('order', `"${id}" is in a supply chain, so it cannot have a rejectionCost`);
  const operations = order.operations.map((each) => each.id);
  if (operations.length === 0) throw refuse('order', `"${id}" has no operations`);
  if (end === 'to' && operation !== undefined && !operations.includes(operation))
    throw refuse('operation', `"${id}" has no operation "${operation}"${didYouMean(operation, operations)}`);
}

/** A part may be cancelled only once all that waits for it has been. */
export function checkCancellations({ supplies, events }: Scenario & SiteSections): void {
  const cancellations = events.flatMap(({ at, agent, refuse, ...content }) => {
    const { type, order } = ('event' in content ? content.event : {}) as { type?: string; order?: string };
    return type === 'cancel' ? [{ at, agent, order, refuse }] : [];
  });
  const cancelOf = (end: Supply['from']) =>
    cancellations.find(({ agent, order }) => agent === end.agent && order === end.order);
  for (const { from, to } of supplies) {
    const cancel = cancelOf(from);
    if (cancel && cancel.at < (cancelOf(to)?.at ?? Infinity))
      throw cancel.refuse(
        ['order'],
        `"${to.order}" at "${to.agent}" still needs "${from.order}"; cancel that first`,
      );
  }
}
