import { PEER } from '../peer/install.ts';
import type { PeerAnswer } from '../peer/main.ts';
import { sum } from '../support/figures.ts';
import { type TimedProcess, timeProcess } from '../support/timed-process.ts';
import { costOf, killAfterSeconds, reportsIn, whyUnanswered } from './outcome.ts';
import { type Instance, type Race, type Run, THREADS } from './race.ts';
import { settleTrace } from './trace.ts';

const REPORT = /^#\d+ +[\d.]+s +best:(\S+)/;

/** On its usual budget, V8 spends more time optimising this huge module than running it. */
const NODE_FLAGS = ['--wasm-tiering-budget=2000000000', '--max-old-space-size=4096'];

function answerOf({ stdout }: TimedProcess): PeerAnswer | undefined {
  const json = stdout.findLast(({ text }) => /^\{"status".*\}$/.test(text))?.text;
  return json === undefined ? undefined : JSON.parse(json);
}

/**
 * The WebAssembly build ignores `numWorkers` and searches on one thread. So each thread gets a process with
 * a search of its own; they share nothing, and the first to prove its plan optimal ends the others.
 */
async function runLanes(race: Race, { path }: Instance) {
  const proof = new AbortController();
  const lanes = Array.from({ length: THREADS }, async (_, lane) => {
    const args = [...NODE_FLAGS, PEER, path, String(race.limitSeconds), String(lane)];
    const ended = await timeProcess(args, killAfterSeconds(race), proof.signal);
    const answer = answerOf(ended);
    if (answer?.status === 'OPTIMAL') proof.abort();
    return { ended, answer, reports: reportsIn(ended.stdout, REPORT) };
  });
  return { lanes: await Promise.all(lanes), isProven: proof.signal.aborted };
}

function spentBy(processes: readonly TimedProcess[]) {
  const usages = processes.flatMap(({ usage }) => usage ?? []);
  const seconds = Math.max(...processes.map((each) => each.seconds));
  if (usages.length < processes.length) return { seconds };
  const cpuSeconds = sum(usages.map((each) => each.cpuSeconds));
  return { seconds, cpuSeconds, megabytes: sum(usages.map((each) => each.megabytes)) };
}

/** Infinite without a plan. An answer that cannot be right shows a fault in the model, and throws. */
async function checkedCost(instance: Instance, { status, plan }: PeerAnswer): Promise<number> {
  if (status === 'UNKNOWN') return Infinity;
  const cost = plan && (await costOf(instance, plan));
  if (cost === undefined) throw new Error(`CP-SAT says ${status}, and gives no legal plan.`);
  return cost;
}

export async function measurePeer(race: Race, instance: Instance): Promise<Run> {
  const { lanes, isProven } = await runLanes(race, instance);
  const spent = spentBy(lanes.map(({ ended }) => ended));
  const answers = lanes.flatMap(({ answer }) => answer ?? []);
  const failures = lanes.flatMap(({ ended, answer, reports }) =>
    answer || isProven ? [] : whyUnanswered(ended, reports),
  );
  const cost = Math.min(...(await Promise.all(answers.map((answer) => checkedCost(instance, answer)))));
  if (cost === Infinity) return { ...spent, failure: failures[0] ?? 'no plan', trace: [] };
  const reports = lanes
    .flatMap((lane) => (lane.answer || isProven ? lane.reports : []))
    .sort(([one], [other]) => one - other);
  const lowerBound = Math.max(...answers.flatMap((answer) => answer.lowerBound ?? []));
  return { ...spent, cost, lowerBound, trace: settleTrace(reports, cost, spent.seconds) };
}
