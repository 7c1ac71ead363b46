import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { readDates } from '../dates/read-dates.ts';
import { Field } from '../document/field.ts';
import { quote } from '../input-error.ts';
import { readBytes, textOf } from '../read-text.ts';
import { readEventContent } from './event-content.ts';
import {
  type AgentKindSchemas,
  locatedAt,
  type Scenario,
  type ScenarioAgent,
  type ScenarioEvent,
} from './scenario.ts';
import { type AgentHead, agentHead, eventHead, scenarioHeading, scenarioSchema } from './schema.ts';

const COORDINATOR = 'coordinator';

function openRoot(path: string, text: string): Field {
  const root = Field.root(path, text);
  if (!root.isMapping || (root.has('kind') && !root.has('agents'))) {
    throw root.error('not a scenario file: expected YAML or JSON with "version: 1" and a list of "agents"');
  }
  root.require(scenarioHeading);
  return root.dated(readDates(root));
}

/** Reads a scenario file but none of the data files that it names. It also gets each kind's sections. Throws `InputError`. */
export async function readScenario(
  path: string,
  kinds: Readonly<Record<string, AgentKindSchemas>>,
  coordinatorSettings?: z.ZodObject,
): Promise<Scenario> {
  const bytes = await readBytes(path);
  // The key is in ASCII, so it can be found before the rest is decoded.
  const declared = /^[ \t{]*"?encoding"?\s*:\s*["']?([\w-]+)/m.exec(bytes.toString('latin1'))?.[1];
  const root = openRoot(path, textOf(path, bytes, { encoding: declared }));
  const sections = Object.values(kinds).flatMap((kind) => kind.sections ?? []);
  const shape = Object.fromEntries(sections.flatMap((each) => Object.entries(each.shape)));
  const { name, encoding, ...entries } = root.require(scenarioSchema(shape));
  const schemas = new Map(
    Object.entries(kinds).map(([name, kind]) => [
      name,
      { ...kind, settings: kind.settings.extend({ data: z.string().min(1) }).strict() },
    ]),
  );
  const heads = root.at('agents').index(entries.agents);

  const kindNames = new Map<string, unknown>([
    ...schemas,
    ...(coordinatorSettings ? [[COORDINATOR, null] as const] : []),
  ]);
  const coordinator =
    coordinatorSettings && readCoordinator(root.at('agents'), entries.agents, coordinatorSettings);

  const agents = entries.agents.flatMap((head, position): ScenarioAgent | [] => {
    const field = root.at('agents', position);
    const kind = schemas.get(field.at('kind').reference('kind', head.kind, kindNames));
    if (head.kind === COORDINATOR) return [];
    const { data = '', ...settings } =
      (kind && field.read(kind.settings, Object.keys(agentHead.shape))) ?? {};
    return {
      id: head.id,
      kind: head.kind,
      dataPath: resolve(dirname(path), String(data)),
      peers: readPeers(field.at('peers'), head, heads),
      sharesPlan: head.sharesPlan ?? false,
      settings,
      ...locatedAt(field),
    };
  });
  const events = entries.events.map(({ at, agent }, position): ScenarioEvent => {
    const field = root.at('events', position);
    const head = heads.get(field.at('agent').reference('agent', agent, heads));
    const kind = head && schemas.get(head.kind);
    if (head?.kind === COORDINATOR)
      field.at('agent').refuse(`${quote(agent)} is a coordinator, and takes no events`);
    const content = kind ? readEventContent(field, kind, Object.keys(eventHead.shape)) : { event: null };
    return { at, agent, ...content, ...locatedAt(field) };
  });
  const own = sections.map((each) => each.read(entries, root, heads));
  root.throwIfRefused();
  events.sort((one, other) => one.at - other.at);
  return {
    path,
    ...(name !== undefined && { name }),
    ...(root.dates && { dates: root.dates }),
    ...(encoding !== undefined && { encoding }),
    agents,
    ...(coordinator && { coordinator }),
    ...Object.assign({}, ...own),
    events,
  };
}

function readCoordinator(
  field: Field,
  heads: readonly AgentHead[],
  schema: z.ZodObject,
): Scenario['coordinator'] {
  const [first, second] = [...heads.entries()].filter(([, { kind }]) => kind === COORDINATOR);
  if (!first) return undefined;
  if (second) field.at(second[0], 'kind').refuse('a scenario has at most one coordinator');
  else if (heads.length === 1) field.refuse('there is no department to coordinate');
  return { id: first[1].id, settings: field.at(first[0]).read(schema, ['id', 'kind']) };
}

function readPeers(field: Field, agent: AgentHead, all: ReadonlyMap<string, AgentHead>): string[] {
  for (const [position, id] of agent.peers?.entries() ?? []) {
    const peer = all.get(field.at(position).reference('agent', id, all));
    if (peer && peer.kind !== agent.kind) {
      field.at(position).refuse(`${quote(id)} is of kind ${quote(peer.kind)}; peers must be of one kind`);
    }
  }
  const admits = (one: AgentHead, other: AgentHead) => one.peers?.includes(other.id) ?? true;
  return [...all.values()]
    .filter(
      (other) => other !== agent && other.kind === agent.kind && admits(agent, other) && admits(other, agent),
    )
    .map(({ id }) => id);
}
