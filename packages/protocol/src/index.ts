export {
  type Agent,
  type ArchiveEntry,
  type Auditor,
  type Input,
  isPrelude,
  type NegotiationSummary,
  type Observation,
  type Report,
  type Restoration,
  type Turn,
  type Violation,
} from './agent.ts';
export { addTo, detach, isSameJson } from './agent-state.ts';
export type { Appraisal } from './awarding.ts';
export type { Alteration, Change, ChangeRecord, LogEntry, OtherDeals, Presence } from './change.ts';
export type { Quote } from './contractor.ts';
export { type EventFault, nameFault } from './event-fault.ts';
export { type Deal, withDeal } from './ledger.ts';
export {
  BEFORE_START,
  type Bid,
  MESSAGE_VERSION,
  type Message,
  meritOf,
  type Outgoing,
  parseMessage,
  parseOrRefuse,
  parseUnreadable,
  UnreadableMessageError,
} from './messages.ts';
export type { Consequence, Policy } from './negotiation-context.ts';
export {
  type Commitment,
  type Domain,
  type NegotiationState,
  newNegotiationState,
} from './negotiation-state.ts';
export { Negotiator } from './negotiator.ts';
export {
  type AppraisalQuestion,
  type BidQuestion,
  isSameQuestion,
  type Question,
  type QuestionKey,
} from './questions.ts';
export { nextRandom, type RandomState, randomStateFor } from './random.ts';
export { rememberLast } from './remember-last.ts';
export { type Pace, paceOf, paceWithout, type Standing, type Status } from './settlement.ts';
export { nextDeadlineMs, standingOf, summariseNegotiations } from './summary.ts';
