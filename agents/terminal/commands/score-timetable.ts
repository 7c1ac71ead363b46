import { rounded, type Score } from '../../../packages/cli/src/check/score.ts';
import { evaluate, type TerminalPlan, type TerminalProblem } from '../model/index.ts';

export function scoreTimetable(problem: TerminalProblem, plan: TerminalPlan): Score {
  const { destinations, ...verdict } = evaluate(problem, plan);
  const withoutWaiting = evaluate({ ...problem, waitingCost: 0 }, plan).destinations;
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
