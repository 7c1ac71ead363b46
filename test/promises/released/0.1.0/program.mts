// A user's program, written against this release. It names every export, option and result field, and never changes.
import {
  type Assessment,
  type CheckedPlan,
  type CheckOptions,
  type Commitment,
  check,
  type Department,
  type DepartmentResult,
  defineKind,
  isInputError,
  type KindDefinition,
  type Schema,
  type ShopPlan,
  type SimulateOptions,
  type SimulationResult,
  type Solution,
  type SolveOptions,
  simulate,
  solve,
  type TerminalPlan,
  type Violation,
  type WardPlan,
} from 'parley-scheduler';
import * as z from 'zod';

const tripSchema = z.object({ id: z.string(), km: z.number() });
type Trip = z.infer<typeof tripSchema>;
type Depot = { vans: number; trips: Trip[] };

const task: Schema<Trip> = tripSchema;

const tripsLeft = ({ data, handedOver }: Department<Depot, Trip>): Trip[] =>
  data.trips.filter(({ id }) => !handedOver.some((each: Commitment<Trip>) => each.task.id === id));

const depot: KindDefinition<Depot, Trip, { vans: number }> = defineKind({
  name: 'depot',
  data: z.object({ vans: z.number(), trips: z.array(tripSchema) }),
  task,
  event: z.object({ vans: z.number() }),
  plan(department): Assessment {
    const { id, minute, data, takenOn } = department;
    const missed = Math.max(0, tripsLeft(department).length + takenOn.length - data.vans);
    const plan = {
      title: id.toUpperCase(),
      hasBegun: minute >= 0,
      helps: takenOn.map(({ peer }) => peer.trim()),
    };
    return { plan, cost: 500 * missed + takenOn.length, violations: [] };
  },
  tasks: tripsLeft,
  onEvent: (data, { vans }, minute) => ({ ...data, vans: minute >= 0 ? data.vans - vans : data.vans }),
  mustRelease: (commitment, { data, takenOn }) => takenOn.indexOf(commitment) >= data.vans,
});

const rulesOf = (violations: readonly Violation[]): string[] =>
  violations.filter(({ message }) => message.length > 0).map(({ rule }) => rule);

const shiftsOf = ({ assignments }: WardPlan): [string, number, string, string | undefined][] =>
  assignments.map(({ staff, day, shift, skill }) => [staff, day, shift, skill]);

const workOf = ({ operations, rejected = [] }: ShopPlan): [string, string, string, number][] =>
  operations
    .filter(({ order }) => !rejected.includes(order))
    .map(({ order, operation, machine, start, end, pauses = [] }) => [
      order,
      operation,
      machine,
      pauses.reduce((minutes, pause) => minutes - (pause.end - pause.start), end - start),
    ]);

const tripsOf = ({ departures }: TerminalPlan): [string, number, number][] =>
  departures.map(({ destination, time, passengers }) => [destination, time, passengers]);

function rowsOf(solution: Solution): unknown[] {
  if (solution.kind === 'ward') return shiftsOf(solution.plan);
  if (solution.kind === 'shop') return workOf(solution.plan);
  return solution.kind === 'terminal' ? tripsOf(solution.plan) : [];
}

function summaryOf(solution: Solution) {
  const figures: [boolean, number, number | null, readonly string[]] = [
    solution.feasible,
    solution.cost,
    solution.lowerBound,
    solution.notices,
  ];
  return { figures, broken: rulesOf(solution.violations), rows: rowsOf(solution) };
}

const { signal } = new AbortController();
const solving: SolveOptions = { work: 50, threads: 1, seed: 2, format: 'yaml', encoding: 'utf-8', signal };
const checking: CheckOptions = { format: 'yaml' };
const simulating: SimulateOptions = {
  kinds: [depot],
  strategy: 'cnp',
  seed: 2,
  faults: true,
  threads: 1,
  signal,
};
export const otherOptions: [SolveOptions, CheckOptions, SimulateOptions['strategy'][]] = [
  { timeLimitSeconds: 1, instance: 1 },
  { agent: 'north', instance: 1 },
  ['ecnp', 'isolated', 'central'],
];

const [searched, fixed]: [Record<string, unknown>, Record<string, unknown>] = [{}, {}];
for (const kind of ['ward', 'shop', 'terminal']) {
  const solution = await solve(`${kind}.yaml`, solving);
  const checked: CheckedPlan = await check(`${kind}.yaml`, `${kind}-illegal.yaml`, checking);
  const charges: [string, string | undefined, number][] = checked.charges.map(({ rule, owner, cost }) => [
    rule,
    owner,
    cost,
  ]);
  searched[kind] = solution;
  fixed[kind] = {
    best: summaryOf(solution).figures.slice(0, 2),
    checked,
    summary: summaryOf(checked),
    charges,
  };
}

const run: SimulationResult = await simulate('depots/scenario.yaml', simulating);
const departments: [string, DepartmentResult][] = Object.entries(run.agents);
const counts: number[] = [run.messages, run.negotiations.opened, run.negotiations.awarded];
const culprits: (string | undefined)[] = run.violations.map(({ agent }) => agent);
searched.run = { ...run, counts };
fixed.run = {
  settled: run.settled satisfies boolean,
  cost: run.cost satisfies number,
  isClean: culprits.length === 0,
  departments: departments.map(([id, { kind, cost, violations, initialPlan, plan }]) => ({
    [id]: {
      kind: kind.trim(),
      cost: cost.toFixed(),
      broken: rulesOf(violations),
      began: initialPlan !== null,
      plan,
    },
  })),
};
fixed.isInputError = {
  ofFile: await solve('faulty.yaml').catch(isInputError),
  ofOption: await simulate('depots/scenario.yaml', { seed: -1 }).catch(isInputError),
  ofOther: isInputError(new Error('other')),
};

console.log(JSON.stringify({ searched, fixed }));
