import { PARLEY } from '../support/parley.ts';
import { textOf, timeProcess } from '../support/timed-process.ts';
import { costOf, killAfterSeconds, reportsIn, whyUnanswered } from './outcome.ts';
import { type Instance, type Race, type Run, THREADS } from './race.ts';
import { settleTrace } from './trace.ts';

const REPORT = /^\{"seconds":[^,]+,"cost":(.+)\}$/;

export async function measureParley(race: Race, instance: Instance): Promise<Run> {
  const settings = { ...instance.choice, 'time-limit': race.limitSeconds, threads: THREADS };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, [value].flat().join('-')]);
  const args = [PARLEY, 'solve', instance.path, ...flags, ...(race.flags ?? []), '--trace', '--json'];
  const ended = await timeProcess(args, killAfterSeconds(race));
  const reports = reportsIn(ended.stderr, REPORT);
  const spent = { seconds: ended.seconds, ...ended.usage };
  if (ended.wasKilled || ended.stdout.length === 0)
    return { ...spent, failure: whyUnanswered(ended, reports), trace: [] };
  const { plan, lowerBound } = JSON.parse(textOf(ended.stdout));
  const cost = await costOf(instance, plan);
  if (cost === undefined) return { ...spent, failure: 'no legal plan', trace: [] };
  return {
    ...spent,
    cost,
    lowerBound: lowerBound ?? undefined,
    trace: settleTrace(reports, cost, ended.seconds),
  };
}
