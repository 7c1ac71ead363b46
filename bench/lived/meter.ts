import type { RunResult } from '@parley/runtime';
import { median } from 'd3-array';
import { printHead, printRow } from '../support/figures.ts';
import type { LiveRun } from './live-run.ts';

/** Prints a row for each stretch of a long run. */
export class Meter {
  #last = { changes: 0, cpuSeconds: 0 };

  constructor(
    private readonly run: LiveRun,
    title: string,
    stretch: string,
  ) {
    printHead(
      title,
      stretch,
      'Changes',
      'State, kB',
      'Median receipt, ms',
      'Longest receipt, ms',
      'Median apply, ms',
      'CPU a change, ms',
    );
  }

  async print(stretch: number): Promise<void> {
    const { run } = this;
    const now = { changes: run.acknowledged.size, cpuSeconds: run.cpuSeconds() };
    const changes = now.changes - this.#last.changes;
    const receipts = run.receiptMs.splice(0);
    const figures = [
      await run.stateKilobytes(),
      median(receipts) ?? 0,
      Math.max(...receipts),
      median(run.applyMs.splice(0)) ?? 0,
      (1000 * (now.cpuSeconds - this.#last.cpuSeconds)) / changes,
    ];
    printRow(stretch, changes, ...figures.map(Math.round));
    this.#last = now;
  }

  /** Throws if there are any `faults`. */
  conclude({ agents, negotiations }: RunResult, faults: readonly string[]): void {
    const changes = Object.values(agents).flatMap((report) => report.changes ?? []);
    const counts = [...new Set(changes.map(({ type }) => type))].map(
      (type) => `${changes.filter((each) => each.type === type).length} ${type}`,
    );
    const ignored = changes.filter((each) => each.ignored !== undefined).length;
    const { refusals, kills, mostMinutesBehind } = this.run;
    console.log(
      `\n${changes.length} changes: ${counts.join(', ')}. ${ignored} of them changed nothing, and said why.`,
    );
    console.log(
      `${refusals} reports refused, ${kills} processes killed, ${negotiations.awarded} deals, ${faults.length} faults.`,
    );
    console.log(`Reports were at most ${(mostMinutesBehind / 1440).toFixed(1)} days behind the clock.`);
    if (faults.length > 0) throw new Error(faults.slice(0, 20).join('\n'));
  }
}
