import { Budget, type Finding, type Narrowed, narrowClash } from '@parley/anytime';
import { evaluate } from '../../model/evaluate.ts';
import type { TerminalProblem } from '../../model/problem.ts';
import { solveProgramme } from '../bound/programme.ts';
import { findImpossibilities } from '../find-impossibilities.ts';
import { Draft } from '../search/draft.ts';
import { replan } from '../solve.ts';

interface TerminalRule {
  readonly rule: string;
  readonly destination?: string;
  readonly text: string;
  readonly lift: (problem: TerminalProblem) => TerminalProblem;
}

const WORK_PER_SEARCH = 100;
const WORK_PER_PROGRAMME = 1500;
const MOST_SLOTS_FOR_PROGRAMME = 3000;

/** The limits that the terminal has, each with the way to do without it. */
export function limitsOf(whole: TerminalProblem): TerminalRule[] {
  const { fleet, terminalCapacity, longestWait, destinations } = whole;
  const limit = (key: keyof TerminalProblem, rule: string, text: string): TerminalRule[] =>
    whole[key] === undefined ? [] : [{ rule, text, lift: (problem) => ({ ...problem, [key]: undefined }) }];
  const figure = (value: unknown, unit: string) => (typeof value === 'number' ? ` of ${value}${unit}` : '');
  const capacity = `the terminal's capacity${figure(terminalCapacity, ' a minute')}`;
  return [
    ...limit('fleet', 'fleet', `the fleet of ${fleet}`),
    ...limit('terminalCapacity', 'terminal-capacity', capacity),
    ...limit('longestWait', 'longest-wait', `the longest wait of ${longestWait} min`),
    ...(whole.nights?.length ? limit('nights', 'night', 'the end of each service day') : []),
    ...destinations
      .filter(({ vehicleCapacity }) => vehicleCapacity !== undefined)
      .map(({ id, vehicleCapacity }) => ({
        rule: 'vehicle-capacity',
        destination: id,
        text: `the capacity${figure(vehicleCapacity, '')} of a vehicle to ${id}`,
        lift: (problem: TerminalProblem) => ({
          ...problem,
          destinations: problem.destinations.map((each) =>
            each.id === id ? { ...each, vehicleCapacity: undefined } : each,
          ),
        }),
      })),
  ];
}

const dutiesOf = ({ destinations, pins }: TerminalProblem): TerminalRule[] => [
  ...destinations.map(({ id }) => ({
    rule: 'stranded',
    destination: id,
    text: `all passengers for ${id} leave`,
    lift: (problem: TerminalProblem) => ({
      ...problem,
      arrivals: problem.arrivals.filter(({ destination }) => destination !== id),
    }),
  })),
  ...pins.map((pin) => ({
    rule: 'pin',
    destination: pin.destination,
    text: `the departure to ${pin.destination} pinned at minute ${pin.time}`,
    lift: (problem: TerminalProblem) => ({ ...problem, pins: problem.pins.filter((each) => each !== pin) }),
  })),
];

/** Two quick proofs: the pins alone overdraw the fleet, or all passengers in one queue overfill the terminal. */
function isPlainlyImpossible(problem: TerminalProblem): boolean {
  const slots = new Map(
    problem.pins.map((pin) => [`${pin.time}:${pin.destination}`, { ...pin, passengers: 0 }]),
  );
  if (!evaluate({ ...problem, arrivals: [] }, { departures: [...slots.values()] }).feasible) return true;
  const destinations = [{ id: '', departureCost: 0, roundTripMinutes: 0 }];
  const arrivals = problem.arrivals.map((arrival) => ({ ...arrival, destination: '' }));
  return findImpossibilities({ ...problem, destinations, arrivals }).length > 0;
}

async function judge(whole: TerminalProblem, deadlineMs: number | undefined): Promise<Finding> {
  const served = new Set([...whole.arrivals, ...whole.pins].map(({ destination }) => destination));
  const problem = { ...whole, destinations: whole.destinations.filter(({ id }) => served.has(id)) };
  if (isPlainlyImpossible(problem)) return 'impossible';
  const plan = replan(problem, { seed: 0, work: WORK_PER_SEARCH, deadlineMs });
  if (evaluate(problem, plan).feasible) return 'kept';
  if (problem.horizon * problem.destinations.length > MOST_SLOTS_FOR_PROGRAMME) return 'unknown';
  const budget = new Budget({ work: WORK_PER_PROGRAMME, deadlineMs });
  const exact = await solveProgramme(new Draft(problem, plan), budget, false);
  if (exact.plan && evaluate(problem, exact.plan).feasible) return 'kept';
  return exact.bound === Infinity ? 'impossible' : 'unknown';
}

/** Passengers, pins and limits that no timetable was found to keep together. Null if a legal one exists. */
export async function findClash(
  problem: TerminalProblem,
  deadlineMs?: number,
): Promise<Narrowed<Omit<TerminalRule, 'lift'>> | null> {
  const all = [...dutiesOf(problem), ...limitsOf(problem)];
  const withOnly = (rules: readonly TerminalRule[]) =>
    all.reduce((rest, rule) => (rules.includes(rule) ? rest : rule.lift(rest)), problem);
  const clash = await narrowClash(all, (rules) => judge(withOnly(rules), deadlineMs), { deadlineMs });
  return clash && { ...clash, rules: clash.rules.map(({ lift: _, ...rule }) => rule) };
}
