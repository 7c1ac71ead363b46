import { createInterface } from 'node:readline';
import { readResult } from '@parley/runtime';
import { expect, vi } from 'vitest';
import { deploy } from './broker-deployment.ts';
import { loansIn, needs, ward } from './hospital.ts';
import { running, until } from './monitor.ts';
import { writeScenario } from './scenario.ts';

/** Each look reads three journals. */
const SLOW_POLL = { timeout: 90_000, interval: 250 };

export const IDS = ['north', 'south', 'east'];

/** North's one nurse falls sick day after day, and the two other wards compete to cover each day. */
export async function startTroubledWards({ days, isCluster }) {
  const scenario = writeScenario({
    wards: {
      north: ward({ days, staff: ['Nadia'], cover: needs(1) }),
      south: ward({ days, staff: ['Sabine'] }),
      east: ward({ days, staff: ['Edith'] }),
    },
    settings: Object.fromEntries(IDS.map((id) => [id, { effort: 0.02 }])),
  });
  const broker = await deploy(scenario, { isCluster });
  const [agents, log, watchers] = [new Map(), [], new Set()];
  function start(id) {
    const agent = running('agent', ...broker.as(id), '--id', id, '--log-level', 'debug');
    createInterface({ input: agent.child.stderr }).on('line', (text) => {
      log.push(JSON.parse(text));
      for (const watch of watchers) watch(log.at(-1));
    });
    agents.set(id, agent);
    return agent;
  }
  IDS.forEach(start);
  const [reporter, ...buses] = await Promise.all(['monitor', ...IDS].map(broker.busOf));
  await until(() => IDS.every((id) => agents.get(id).printed.stderr.includes('has settled')));

  /** Reports until it is acknowledged, and never after. */
  const fallSick = (day) =>
    until(async () => {
      const event = { type: 'absence', staff: 'Nadia', from: day, to: day };
      return (await reporter.report('north', { id: `day ${day}`, event })).outcome === 'stored';
    });

  /** Each ward's account can read that ward's part alone. */
  async function resultOnceCovered(count) {
    for (const [id, { child, printed }] of agents)
      expect(child.exitCode, `${id}: ${printed.stderr}`).toBe(null);
    const parts = await Promise.all(buses.map((bus) => readResult(bus, IDS))).catch(() => []);
    const reports = Object.assign({}, ...parts.map((part) => part.agents));
    const isCovered = reports.north?.borrowed.length >= count && parts.every(({ settled }) => settled);
    return isCovered && { agents: reports, violations: parts.flatMap(({ violations }) => violations) };
  }

  let sickDays = 0;
  /** One more sick day, during which `strike` is given the first log line of a sent message that `isMoment` picks. */
  async function endure(isMoment, strike) {
    let struck = null;
    const watch = (line) => {
      if (!struck && line.msg === 'message sent' && isMoment(line)) struck = strike(line);
    };
    watchers.add(watch);
    await fallSick(sickDays++);
    await until(() => struck !== null);
    watchers.delete(watch);
    await struck;
    expectEachDayCoveredOnce(await vi.waitUntil(() => resultOnceCovered(sickDays), SLOW_POLL), sickDays, log);
  }
  return { broker, agents, log, start, endure };
}

function expectEachDayCoveredOnce(result, sickDays, log) {
  const { absences, borrowed } = result.agents.north;
  const days = Array.from({ length: sickDays }, (_, day) => day);
  expect(result.violations).toEqual([]);
  expect(absences.map(({ day }) => day)).toEqual(days);
  expect(borrowed.map(({ day }) => day).sort((one, other) => one - other)).toEqual(days);
  expect(loansIn(result).sort()).toEqual(borrowed.map(({ staff, day }) => `${staff} ${day}E north`).sort());

  const verdicts = log.filter(({ type }) => type === 'Confirmed' || type === 'Lapsed');
  const confirmed = verdicts.filter(({ type }) => type === 'Confirmed');
  expect(new Set(confirmed.map(({ negotiation }) => negotiation)).size).toBeGreaterThanOrEqual(sickDays);
  for (const { negotiation, agent } of confirmed) {
    const isAtOdds = (other) => (other.agent === agent) === (other.type === 'Lapsed');
    expect(verdicts.filter((other) => other.negotiation === negotiation && isAtOdds(other))).toEqual([]);
  }
}
