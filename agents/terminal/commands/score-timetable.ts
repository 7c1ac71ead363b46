import { type Place, rounded, type Score } from '@parley/kind';
import type { Planned, Scorer } from '@parley/kind/file-commands';
import type { TerminalFile } from '../files/parse-terminal.ts';
import { type Evaluation, evaluate, type TerminalPlan } from '../model/index.ts';
import { describeTimetableChange, timetableChanges } from './timetable-changes.ts';

export type PlannedTerminal = Planned<TerminalFile, TerminalPlan>;

function scoreTimetable({ problem, plan }: PlannedTerminal): Score {
  const { destinations, ...verdict } = evaluate(problem, plan);
  const earlierTerms = problem.earlierTerms?.map((terms) => ({ ...terms, waitingCost: 0 }));
  const withoutWaiting = evaluate({ ...problem, waitingCost: 0, earlierTerms }, plan).destinations;
  const charges = destinations.flatMap(({ destination: owner, cost }, place) => {
    const running = withoutWaiting[place]?.cost ?? 0;
    return [
      { rule: 'waiting', owner, cost: rounded(cost - running) },
      { rule: 'departures', owner, cost: rounded(running) },
    ];
  });
  return {
    ...verdict,
    charges: charges.filter(({ cost }) => cost !== 0),
    owners: destinations.map(({ destination }) => destination),
    details: { destinations },
  };
}

export const placeOf = ({ destination }: Evaluation['violations'][number]): Place => [destination];

export const terminalScorer: Scorer<TerminalFile, TerminalPlan> = {
  words: { plan: 'timetable', owner: 'Destination', key: 'destination', list: 'byDestination' },
  placeOf,
  score: scoreTimetable,
  diff(before, { plan }, times) {
    const changes = timetableChanges(before, plan);
    return { changes, sentences: changes.map((change) => describeTimetableChange(change, times)) };
  },
};
