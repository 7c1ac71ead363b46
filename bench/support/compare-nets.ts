import { type Strategy, simulate } from '@parley/simulator';
import { printHead, printRow, sum } from './figures.ts';
import { optionsFor } from './made-up-scenario.ts';

const LATENCY_MS = 50;

export interface Net {
  readonly name: string;
  readonly strategy: Strategy;
  /** Further keys of the scenario. */
  readonly keys?: object;
}

/** A scenario whose events come in waves, each within one minute. */
interface Case {
  readonly name: string;
  write(keys?: object): string | Promise<string>;
}

/** The cost and the virtual seconds of the first plans, then the cost after all waves and their mean time. */
async function measure(path: string, strategy: Strategy): Promise<number[]> {
  const spans = new Map<number, { fromMs: number; untilMs: number }>();
  let firstCost = Number.NaN;
  const result = await simulate({
    ...(await optionsFor(path)),
    strategy,
    latencyMs: LATENCY_MS,
    observerOf: () => (step, _account, nowMs) => {
      const { minute } = step.record;
      spans.set(minute, { fromMs: spans.get(minute)?.fromMs ?? nowMs, untilMs: nowMs });
    },
    onProgress(minute, resultSoFar) {
      if (minute < 0) firstCost = resultSoFar().cost ?? Number.NaN;
    },
  });
  if (!result.settled || result.violations.length > 0) throw new Error(`${path} did not settle cleanly`);
  const [first = 0, ...waves] = [...spans.values()].map(({ fromMs, untilMs }) => (untilMs - fromMs) / 1000);
  return [firstCost, first, result.cost ?? Number.NaN, sum(waves) / waves.length, result.messages];
}

const shown = (figures: readonly number[]) => figures.map((figure) => Number(figure.toFixed(1)));

export async function compareNets(
  title: string,
  nets: readonly Net[],
  cases: readonly Case[],
): Promise<void> {
  const columns = ['First plans', 'Seconds', 'After the waves', 'Seconds a wave', 'Messages'];
  printHead(`${title}, at ${LATENCY_MS} ms`, 'Scenario', 'Contract net', ...columns);
  for (const { name: net, strategy, keys } of nets) {
    const rows: number[][] = [];
    for (const { name, write } of cases) {
      rows.push(await measure(await write(keys), strategy));
      printRow(name, net, ...shown(rows.at(-1) ?? []));
    }
    printRow('Sum', net, ...shown(columns.map((_, column) => sum(rows.map((row) => row[column] ?? 0)))));
  }
}
