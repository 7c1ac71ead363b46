import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Piscina } from 'piscina';
import { NODE_BUNDLE } from '../../scripts/node-bundle.ts';
import { caseOf } from './cases.ts';
import type { Outcome } from './faulty-run.ts';

/** A run takes well under a second, so only an endless loop gets this far. */
const MOST_MS_A_RUN = 120_000;

/** From there the bundle finds `highs`. */
const CACHE = fileURLToPath(new URL('../../node_modules/.cache', import.meta.url));

/** A thread cannot load TypeScript, and a bundle also runs faster than the source does under tsx. */
async function bundleInto(folder: string): Promise<string> {
  const outfile = join(folder, 'faulty-run.mjs');
  const entryPoints = [fileURLToPath(new URL('faulty-run.ts', import.meta.url))];
  await build({ ...NODE_BUNDLE, entryPoints, outfile });
  return outfile;
}

export interface Batch {
  readonly from: number;
  readonly runs: number;
  readonly threads: number;
}

/** Gives each outcome to `take` as it comes. After `signal` it starts no further run. */
export async function runMany(
  { from, runs, threads }: Batch,
  signal: AbortSignal,
  take: (outcome: Outcome) => void,
): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, 'parley-faults-'));
  const pool = new Piscina<number, Outcome>({
    filename: await bundleInto(folder),
    name: 'faultyRun',
    minThreads: threads,
    maxThreads: threads,
    // A run makes much short-lived garbage.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
  });
  const runOne = (seed: number): Promise<Outcome> =>
    pool.run(seed, { signal: AbortSignal.timeout(MOST_MS_A_RUN) }).catch((error: unknown) => ({
      seed,
      family: caseOf(seed).family,
      problems: [String(error)],
      counts: {},
    }));
  let next = from;
  const lane = async () => {
    while (next < from + runs && !signal.aborted) take(await runOne(next++));
  };
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    await pool.destroy();
    rmSync(folder, { recursive: true });
  }
}
