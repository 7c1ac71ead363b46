import { printable } from '@parley/kind/text';
import type { RunResult } from '@parley/runtime';

export const quoted = (word: string): string =>
  /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** If a faulty run breaks a rule or throws, says on standard error how to run it again. */
export async function withReplayHint(
  path: string,
  { strategy, seed, faults, kinds }: { strategy: string; seed: number; faults?: boolean; kinds?: string },
  run: Promise<RunResult>,
): Promise<RunResult> {
  let result: RunResult | undefined;
  try {
    result = await run;
    return result;
  } finally {
    const kindsFlag = kinds ? ` --kinds ${quoted(printable(kinds))}` : '';
    const command = `parley simulate ${quoted(printable(path))} --strategy ${strategy} --seed ${seed} --faults${kindsFlag}`;
    if (faults && result?.violations.length !== 0) process.stderr.write(`Replay this run with: ${command}\n`);
  }
}
