import type { DisclosedMessage } from '../../frames.ts';

const MOST_STEPS = 200;

export type Bid = NonNullable<DisclosedMessage['bid']>;

/** `passedOver` is a rejection before any award: the manager priced its own side, and found no gain. */
export type Stage =
  'asked' | 'bidding' | 'declined' | 'passedOver' | 'rejected' | 'accepted' | 'lapsed' | 'confirmed';

export interface Contractor {
  readonly id: string;
  stage: Stage;
  /** Its definitive bid, or else its best pre-bid. */
  bid: Bid | null;
  isDefinitive: boolean;
  /** It was asked for a definitive bid. */
  hasLed: boolean;
  about?: string;
  reason?: string;
}

export interface Step {
  readonly message: DisclosedMessage;
  repeats: number;
}

export interface Negotiation {
  readonly id: string;
  readonly manager: string;
  readonly minute: number;
  readonly contractors: Map<string, Contractor>;
  readonly steps: Step[];
  stepsLeftOut: number;
  about?: string;
  joint?: string;
  saving?: number;
}

/** Between a department and its own parts, such as machines. */
export const isInternal = (id: string): boolean => /#floor-\d+$/.test(id);

export const meritOf = ({ worth, price, upset }: Bid): number => worth - price - upset;

export const contractorWho = ({ contractors }: Negotiation, stage: Stage): Contractor | undefined =>
  [...contractors.values()].find((each) => each.stage === stage);

export const openNegotiation = (id: string, minute: number): Negotiation => ({
  id,
  manager: id.slice(0, id.lastIndexOf('#')),
  minute,
  contractors: new Map(),
  steps: [],
  stepsLeftOut: 0,
});

export function contractorOf({ contractors }: Negotiation, id: string): Contractor {
  const contractor = contractors.get(id) ?? {
    id,
    stage: 'asked',
    bid: null,
    isDefinitive: false,
    hasLed: false,
  };
  contractors.set(id, contractor);
  return contractor;
}

/** Two agents' messages may be seen out of order, so a stage only ever advances. */
const PROGRESS: Record<Stage, number> = {
  asked: 0,
  bidding: 1,
  declined: 2,
  passedOver: 2,
  rejected: 2,
  accepted: 3,
  lapsed: 4,
  confirmed: 5,
};

function stageAfter(negotiation: Negotiation, { type, reason }: DisclosedMessage): Stage {
  if (type === 'PreBid' || type === 'DefinitiveBid') return 'bidding';
  if (type === 'Decline') return reason === 'noBetter' ? 'bidding' : 'declined';
  if (type === 'DefinitiveAccept') return 'accepted';
  if (type === 'Confirmed') return 'confirmed';
  if (type === 'Lapsed') return 'lapsed';
  if (type !== 'DefinitiveReject') return 'asked';
  const isAwarded = contractorWho(negotiation, 'accepted') ?? contractorWho(negotiation, 'confirmed');
  return isAwarded ? 'rejected' : 'passedOver';
}

function takeBid(contractor: Contractor, { type, bid, about }: DisclosedMessage): void {
  if (!bid) return;
  const isDefinitive = type === 'DefinitiveBid';
  const isBetter = !contractor.bid || (!contractor.isDefinitive && meritOf(bid) > meritOf(contractor.bid));
  if (isDefinitive || isBetter) Object.assign(contractor, { bid, about, isDefinitive });
}

const isRepeatOf = (one: DisclosedMessage, other: DisclosedMessage): boolean =>
  one.type === other.type && one.from === other.from && one.to === other.to && one.turn === other.turn;

export function takeMessage(negotiation: Negotiation, message: DisclosedMessage): void {
  const earlier = negotiation.steps.find((step) => isRepeatOf(step.message, message));
  if (earlier) earlier.repeats += 1;
  else if (negotiation.steps.length < MOST_STEPS) negotiation.steps.push({ message, repeats: 0 });
  else negotiation.stepsLeftOut += 1;

  const peer = message.from === negotiation.manager ? message.to : message.from;
  const contractor = contractorOf(negotiation, peer);
  const stage = stageAfter(negotiation, message);
  if (PROGRESS[stage] > PROGRESS[contractor.stage])
    Object.assign(contractor, { stage, reason: message.reason });
  takeBid(contractor, message);
  if (message.type === 'PreAccept') contractor.hasLed = true;
  if (message.type === 'Announce') negotiation.about ??= message.about;
  negotiation.joint ??= message.joint;
}
