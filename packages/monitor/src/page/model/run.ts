import type { AgentSummary, DisclosedMessage, Frame, Hello } from '../../frames.ts';
import { trim } from './collections.ts';
import { contractorOf, isInternal, type Negotiation, openNegotiation, takeMessage } from './negotiation.ts';
import { isHardRule } from './wording.ts';

const MOST_NEGOTIATIONS = 3000;
const MOST_INTERNAL = 1000;
const MOST_COSTS = 600;

type FrameOf<Type> = Extract<Frame, { type: Type }>;

/** The deals that one manager has made with one contractor. */
export interface Partnership {
  readonly manager: string;
  readonly peer: string;
  deals: number;
  saving: number;
  hardRulesMet: number;
}

/** All that the page knows, folded from frames in place. Every collection is bounded. */
export interface Run {
  hello: Hello;
  seq: number;
  messageCount: number;
  forgottenCount: number;
  system: FrameOf<'system'> | null;
  control: FrameOf<'control'> | null;
  costs: { readonly minute: number; readonly cost: number }[];
  readonly agents: Map<string, AgentSummary>;
  readonly plans: Map<string, FrameOf<'plan'>>;
  readonly partnerships: Map<string, Partnership>;
  readonly negotiations: Map<string, Negotiation>;
  /** Kept apart, so that a department's many calls on its parts push out no deal between departments. */
  readonly internal: Map<string, Negotiation>;
  readonly jointOutcomes: Map<string, 'final' | 'void'>;
}

export const startRun = (hello: Hello): Run => ({
  hello,
  seq: -1,
  messageCount: 0,
  forgottenCount: 0,
  system: null,
  control: null,
  costs: [],
  agents: new Map(),
  plans: new Map(),
  partnerships: new Map(),
  negotiations: new Map(),
  internal: new Map(),
  jointOutcomes: new Map(),
});

/** A new connection carries on with the same run, and starts afresh with another. */
export function resumeRun(run: Run | null, hello: Hello): Run {
  if (run?.hello.run !== hello.run) return startRun(hello);
  run.hello = { ...hello, hasGap: hello.hasGap || run.hello.hasGap };
  for (const id of run.agents.keys())
    if (!hello.agents.some((agent) => agent.id === id)) run.agents.delete(id);
  return run;
}

export const minuteOf = (run: Run): number => run.system?.minute ?? -1;

export const findNegotiation = (run: Run, id: string): Negotiation | undefined =>
  run.negotiations.get(id) ?? run.internal.get(id);

function negotiationFor(run: Run, id: string, minute: number): Negotiation {
  const known = findNegotiation(run, id);
  if (known) return known;
  const opened = openNegotiation(id, minute);
  if (isInternal(id)) run.forgottenCount += trim(run.internal.set(id, opened), MOST_INTERNAL);
  else run.forgottenCount += trim(run.negotiations.set(id, opened), MOST_NEGOTIATIONS);
  return opened;
}

function foldMessage(run: Run, message: DisclosedMessage): void {
  const { negotiation, minute, joint, outcome } = message;
  run.messageCount += 1;
  if (negotiation !== undefined) takeMessage(negotiationFor(run, negotiation, minute), message);
  if (joint !== undefined && outcome)
    trim(run.jointOutcomes.set(joint, outcome), MOST_NEGOTIATIONS + MOST_INTERNAL);
}

function foldDeal(run: Run, { negotiation: id, peer, saving }: FrameOf<'deal'>): void {
  const negotiation = negotiationFor(run, id, minuteOf(run));
  const isRepeat = negotiation.saving !== undefined;
  negotiation.saving = saving;
  contractorOf(negotiation, peer).stage = 'confirmed';
  if (isRepeat || isInternal(id)) return;
  const { manager } = negotiation;
  const key = JSON.stringify([manager, peer]);
  const partnership = run.partnerships.get(key) ?? { manager, peer, deals: 0, saving: 0, hardRulesMet: 0 };
  partnership.deals += 1;
  if (isHardRule(saving)) partnership.hardRulesMet += 1;
  else partnership.saving += saving;
  run.partnerships.set(key, partnership);
}

function foldSystem(run: Run, frame: FrameOf<'system'>): void {
  const { minute, cost } = frame;
  run.system = frame;
  if (cost === null || cost === run.costs.at(-1)?.cost) return;
  // Thinning keeps the shape of the whole run, where dropping the oldest would lose its start.
  if (run.costs.length >= MOST_COSTS) run.costs = run.costs.filter((_, place) => place % 2 === 0);
  run.costs.push({ minute, cost });
}

/** A frame that has been folded already changes nothing, and nor does one of an unknown type. */
export function fold(run: Run, frame: Frame): void {
  if (frame.seq <= run.seq) return;
  run.seq = frame.seq;
  if (frame.type === 'message') foldMessage(run, frame.message);
  else if (frame.type === 'deal') foldDeal(run, frame);
  else if (frame.type === 'system') foldSystem(run, frame);
  else if (frame.type === 'agent') run.agents.set(frame.agent.id, frame.agent);
  else if (frame.type === 'plan') run.plans.set(frame.agent, frame);
  else if (frame.type === 'control') run.control = frame;
}
