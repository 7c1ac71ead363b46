import type { RunResult } from '@parley/runtime';
import { printHead, printRow } from './support/figures.ts';
import { scratchFolder } from './support/hospitals.ts';
import { writeMadeUp } from './support/made-up-scenario.ts';
import { parley } from './support/parley.ts';
import { RINGS } from './support/rings.ts';

/** The same few departments over and over, so ten times the agents is ten times the work. */
export async function scale(rings: Partial<typeof RINGS> = RINGS): Promise<void> {
  printHead(
    'Rings of departments, each dealing with its neighbours',
    ...[
      'Kind',
      'Agents',
      'Deals',
      'Messages',
      'Seconds',
      'CPU seconds',
      'MB',
      'Messages an agent',
      'CPU ms an agent',
    ],
  );
  for (const [kind, ringOf] of Object.entries(rings)) {
    for (const agents of [10, 100, 1000]) {
      const path = writeMadeUp(ringOf(agents), scratchFolder());
      const { result, seconds, cpuSeconds, megabytes } = await parley<RunResult>(['simulate', path]);
      const { settled, violations, negotiations, messages } = result;
      if (!settled || violations.length > 0)
        throw new Error(`${agents} agents (${kind}) did not settle cleanly`);
      const shares = [messages, 1000 * cpuSeconds].map((total) => Math.round(total / agents));
      printRow(
        kind,
        agents,
        negotiations.awarded,
        messages,
        seconds.toFixed(1),
        cpuSeconds.toFixed(1),
        Math.round(megabytes),
        ...shares,
      );
    }
  }
}
