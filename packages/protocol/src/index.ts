export {
  type Agent,
  type ArchiveEntry,
  type Auditor,
  type Books,
  type Input,
  isPrelude,
  type Report,
  type Restoration,
  type Sighting,
  type Turn,
  type Violation,
} from './agent.ts';
export { addTo, plain } from './agent-state.ts';
export type { Appraisal } from './awarding.ts';
export { booksOf, nextDeadlineMs, standingOf } from './books.ts';
export type { Quote } from './contractor.ts';
export { type Commitment, type Dealings, type Domain, newDealings } from './dealings.ts';
export type { Consequence, Policy } from './desk.ts';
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
export { Negotiator } from './negotiator.ts';
export {
  type AppraisalQuestion,
  type BidQuestion,
  isSameQuestion,
  type Question,
  type QuestionKey,
} from './questions.ts';
export { type Dice, diceFor, roll } from './random.ts';
export { rememberLast } from './remember-last.ts';
export { type Pace, paceOf, type Standing, type Status } from './settlement.ts';
