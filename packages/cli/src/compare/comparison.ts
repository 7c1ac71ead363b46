import { amount, counted, list, table } from '@parley/kind/text';
import { type Estimate, estimateOf } from './estimate.ts';
import type { Outcome, Trial, Variant } from './trial.ts';

interface Measured extends Variant {
  readonly cost: Estimate;
  /** Against the first variant, seed by seed. Pairing takes the luck of the draw out of the interval. */
  readonly extraCost: Estimate;
  readonly moved: Estimate;
  readonly messages: Estimate;
  readonly runs: readonly (Outcome & { readonly seed: number })[];
}

/** The JSON document of `compare`. */
interface Comparison {
  readonly seeds: number;
  readonly variants: readonly Measured[];
  readonly skipped: readonly (Variant & { readonly cause: string })[];
  readonly draws: readonly Pick<Trial, 'seed' | 'events'>[];
}

const runsAt = (trials: readonly Trial[], place: number): Measured['runs'] =>
  trials.flatMap(({ seed, outcomes: { [place]: outcome } }) =>
    typeof outcome === 'object' ? { seed, ...outcome } : [],
  );

export function comparisonOf(all: readonly Variant[], trials: readonly Trial[]): Comparison {
  const reference = runsAt(trials, 0);
  const variants = all.flatMap((variant, place): Measured | [] => {
    const runs = runsAt(trials, place);
    if (runs.length < Math.max(1, trials.length)) return [];
    const over = (figure: 'cost' | 'moved' | 'messages') => estimateOf(runs.map((run) => run[figure]));
    const extraCost = estimateOf(runs.map(({ cost }, seed) => cost - (reference[seed]?.cost ?? 0)));
    const [cost, moved, messages] = [over('cost'), over('moved'), over('messages')];
    return { ...variant, cost, extraCost, moved, messages, runs };
  });
  const skipped = all.flatMap((variant, place) => {
    const cause = trials.map(({ outcomes }) => outcomes[place]).find((each) => typeof each === 'string');
    return cause === undefined ? [] : { ...variant, cause };
  });
  const draws = trials.map(({ seed, events }) => ({ seed, events }));
  return { seeds: trials.length, variants, skipped, draws };
}

const tenths = (value: number): string => amount(Math.round(value * 10) / 10);

const shown = ({ mean, margin }: Estimate): string =>
  margin === null ? tenths(mean) : `${tenths(mean)} ± ${tenths(margin)}`;

export function describeComparison({ seeds, variants, skipped, draws }: Comparison): string[] {
  if (seeds === 0) return ['Stopped before the first seed was done.'];
  const rows = variants.map(({ strategy, policy, cost, extraCost, moved, messages }, place) => [
    strategy,
    policy ?? '',
    shown(cost),
    place === 0 ? '' : shown(extraCost),
    shown(moved),
    shown(messages),
  ]);
  const broken = variants.flatMap(({ strategy, policy, runs }) =>
    runs.flatMap(({ seed, violations }) =>
      violations.map(
        ({ agent, message }) =>
          `${[strategy, policy, `seed ${seed}`, agent].filter(Boolean).join(', ')}: ${message}`,
      ),
    ),
  );
  return [
    table(
      seeds === 1
        ? 'One seed, so no confidence intervals'
        : `Means over ${counted(seeds, 'seed')}, with 95 % confidence intervals`,
      ['Strategy', 'Repair', 'Cost', 'Above the first row', 'Work moved', 'Messages'],
      rows,
    ),
    list(
      'Not run',
      skipped.map(({ strategy, cause }) => `${strategy}: ${cause}`),
    ),
    list('Broken rules', broken),
    draws.every(({ events }) => events.length === 0) ? 'No events were drawn.' : '',
  ];
}
