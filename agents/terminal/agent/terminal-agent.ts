import { counselDeadlineMs, newCounsel } from '@parley/coordination';
import {
  type Agent,
  BEFORE_START,
  booksOf,
  type Consequence,
  type Input,
  isPrelude,
  type Message,
  newDealings,
  nextDeadlineMs,
  plain,
  rememberLast,
  standingOf,
} from '@parley/protocol';
import type { TerminalPlan } from '../model/index.ts';
import { EMPTY_BOOK } from './book.ts';
import {
  allowanceOf,
  answerQuestions,
  NEEDS,
  raiseCalls,
  retriesOf,
  takeAnswer,
  takeDeal,
  takeReconciliation,
  takeTasks,
} from './dealing.ts';
import type { TerminalEvent } from './events.ts';
import { askForHorizon, rollHorizon } from './horizon.ts';
import { awaitsTariffs, tellNeighbours } from './neighbours.ts';
import { Office } from './office.ts';
import { planAlone, takeDraft, takeTrial } from './own-planning.ts';
import { reportOf } from './report.ts';
import type { Tasks, TerminalJob } from './solve-job.ts';
import type { TerminalDomain, TerminalState } from './state.ts';
import type { Terminal } from './terminal.ts';

type TerminalInput = Input<TerminalEvent, unknown>;

const isReplanning = ({ drafted, draft, repair, horizon }: TerminalState): boolean =>
  !drafted || draft !== null || repair !== null || horizon.askingAt !== null;

function takeConsequence(office: Office, consequence: Consequence<TerminalDomain> | null): void {
  if (consequence?.type === 'deal') takeDeal(office, consequence.peer, plain(consequence.change));
  if (consequence?.type === 'reconciled') takeReconciliation(office, consequence);
  if (consequence?.type === 'bulletin')
    office.state.news.push({ peer: consequence.peer, bulletin: consequence.content });
}

function takeMessage(office: Office, message: Message): void {
  const { terminal, negotiator } = office;
  if (message.from === terminal.coordinator) {
    office.liaison.receive(message);
    return;
  }
  // The acknowledgement must show a new plan version, or its sender could take this terminal to be at rest.
  if (message.type === 'Bulletin') negotiator.planChanged();
  takeConsequence(office, negotiator.receive(message));
}

/** An outcome that is out of date is dropped; what asked for it is still open, and starts it again. */
function takeSolve(office: Office, input: Extract<TerminalInput, { job: number }>): void {
  const { terminal, state, turn } = office;
  const job = plain(state.job);
  if (job?.id !== input.job) return;
  state.job = null;
  if (job.bookVersion !== state.bookVersion || job.minute !== turn.minute) return;
  const { purpose } = job;
  const outcome = input.type === 'solved' ? input.outcome : null;
  if (purpose.type === 'answer') takeAnswer(office, purpose.question, outcome);
  else if (purpose.type === 'call') takeTasks(office, purpose.need, (outcome ?? {}) as Tasks);
  else if (input.type === 'solveFailed')
    throw new Error(`${terminal.id} could not be planned: ${input.cause}`);
  else if (purpose.type === 'draft') takeDraft(office, outcome as TerminalPlan);
  else takeTrial(office, purpose.attempt, outcome as TerminalPlan);
}

function takeClock(office: Office): void {
  const { terminal, state, negotiator, turn } = office;
  if (turn.minute >= (terminal.firstEventMinute ?? Infinity))
    state.records.initialPlan ??= plain(state.book).plan;
  state.bookVersion += 1;
  state.callsLeft = allowanceOf(terminal, turn.minute);
  negotiator.withdrawDefinitiveBids();
  // A deal is in both terminals' books once it is confirmed, and is never released.
  negotiator.forget(() => true);
  rollHorizon(office);
}

function takeEvent({ terminal, state, negotiator, turn }: Office, event: TerminalEvent): void {
  state.news.push({ event });
  state.callsLeft = allowanceOf(terminal, turn.minute);
  negotiator.withdrawDefinitiveBids();
}

function seeToOwnPlan(office: Office): void {
  if (askForHorizon(office)) planAlone(office);
  if (office.hasNewBook && !isReplanning(office.state)) tellNeighbours(office);
  office.hasNewBook = false;
}

function proceed(office: Office): void {
  const { state, negotiator } = office;
  const mayDeal = () => !awaitsTariffs(office) && !isReplanning(state);
  seeToOwnPlan(office);
  if (mayDeal()) answerQuestions(office);
  // An answer may have ended the hold that the news waited for.
  seeToOwnPlan(office);
  if (mayDeal() && state.news.length === 0) raiseCalls(office);
  negotiator.finishTurn();
}

const partnersOf = ({ id, peers, links }: Terminal): string[] => [
  ...new Set([...peers, ...links.map(({ from, to }) => (from === id ? to : from))]),
];

const initialStateOf = (terminal: Terminal): TerminalState => ({
  dealings: newDealings(partnersOf(terminal)),
  counsel: newCounsel(),
  book: EMPTY_BOOK,
  bookVersion: 0,
  drafted: false,
  draft: null,
  news: [],
  repair: null,
  exchanges: {},
  tariffsAwaitedUntilMs: null,
  quotes: {},
  horizon: { askingAt: BEFORE_START, rolling: null, nextAt: null },
  callsLeft: allowanceOf(terminal, BEFORE_START),
  retriesLeft: retriesOf(terminal),
  job: null,
  jobsStarted: 0,
  repairsOpened: 0,
  records: { initialPlan: null, repairs: [], deals: [] },
});

/** Times one terminal's departures, and negotiates connections and vehicle loans with other terminals. */
export function createTerminalAgent(terminal: Terminal): Agent<TerminalState, TerminalEvent, TerminalJob> {
  return {
    id: terminal.id,
    kind: 'terminal',
    peers: [...partnersOf(terminal), ...(terminal.coordinator === null ? [] : [terminal.coordinator])],
    initialState: () => initialStateOf(terminal),
    react(draft, input, turn) {
      const office = new Office(terminal, draft, turn);
      if (input.type === 'start') draft.job = null;
      if (input.type === 'restored') office.liaison.numberFrom(input.epoch);
      takeConsequence(office, office.negotiator.heed(input, partnersOf(terminal)));
      if (input.type === 'message') takeMessage(office, input.message);
      if (input.type === 'solved' || input.type === 'solveFailed') takeSolve(office, input);
      if (input.type === 'clock') takeClock(office);
      if (input.type === 'event') takeEvent(office, input.event);
      if (!isPrelude(input)) proceed(office);
    },
    wakeAtMs({ dealings, counsel, tariffsAwaitedUntilMs }) {
      const atMs = Math.min(
        nextDeadlineMs(dealings) ?? Infinity,
        counselDeadlineMs(counsel) ?? Infinity,
        tariffsAwaitedUntilMs ?? Infinity,
      );
      return atMs < Infinity ? atMs : null;
    },
    nextMinute: ({ horizon }) => horizon.nextAt,
    standing: (state) =>
      standingOf(
        state.dealings,
        NEEDS,
        isReplanning(state) || state.job !== null || state.news.length > 0,
        state.retriesLeft > 0,
      ),
    books: (state) => booksOf(state.dealings),
    reports: rememberLast(
      (state: TerminalState) => [state.book, state.records],
      ({ book, drafted, records }) => [reportOf(terminal, book, drafted, records)],
    ),
  };
}
