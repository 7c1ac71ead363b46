import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Message } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import { type SimulationOptions, simulate } from '@parley/simulator';
import { optionsFor, writeMadeUp } from '../support/made-up-scenario.ts';
import { caseOf } from './cases.ts';

export interface Outcome {
  readonly seed: number;
  readonly family: string;
  readonly problems: readonly string[];
  /** By type of message, and `messages`, `crashes` and `deals`. */
  readonly counts: Readonly<Record<string, number>>;
}

export interface RunOptions {
  /** The scenario's files are written there, and left. */
  readonly folder?: string;
  readonly adjust?: (options: SimulationOptions) => SimulationOptions;
}

/** A breakdown may leave no way to keep a deadline. The site then says so itself. */
function problemsIn({ settled, violations }: RunResult): string[] {
  const broken = violations
    .filter(({ agent, rule }) => agent === undefined || !/deadline/i.test(rule))
    .map(({ rule, message }) => `${rule}: ${message}`);
  return broken.length > 0 || settled ? broken : ['it did not settle'];
}

/** The seed alone decides the scenario, the strategy and the faults. */
export async function faultyRun(
  seed: number,
  { folder, adjust = (same) => same }: RunOptions = {},
): Promise<Outcome> {
  const { family, scenario, strategy, faults } = caseOf(seed);
  const place = folder ?? mkdtempSync(join(tmpdir(), 'parley-faults-'));
  const counts: Record<string, number> = {};
  const count = (what: string) => {
    counts[what] = (counts[what] ?? 0) + 1;
  };
  try {
    const result = await simulate(
      adjust({
        ...(await optionsFor(writeMadeUp(scenario, place))),
        strategy,
        seed,
        faults,
        onMessage: ({ type }: Message) => count(type),
        onCrash: () => count('crashes'),
      }),
    );
    return {
      seed,
      family,
      problems: problemsIn(result),
      counts: { ...counts, deals: result.negotiations.awarded, messages: result.messages },
    };
  } catch (error) {
    return { seed, family, problems: [(error as Error).stack ?? String(error)], counts };
  } finally {
    if (folder === undefined) rmSync(place, { recursive: true });
  }
}

export const describeFailure = ({ seed, family, problems }: Outcome): string =>
  [`Seed ${seed} (${family}) failed. Replay it with: npm run faults -- --seed ${seed}`, ...problems].join(
    '\n  ',
  );
