import type { Need } from './state.ts';
import { outboundOf, type Terminal } from './terminal.ts';

const CALLS_FOR_FIRST_PLANS = 24;
const CALLS_LATER = 4;
const RETRIES = 4;

/** Each call draws other moves, so one that is turned down is worth repeating while the first plans are made. */
export const retriesOf = (terminal: Terminal): number =>
  allowanceOf(terminal, -1).connections > 0 ? Math.ceil(RETRIES * (terminal.settings.effort ?? 1)) : 0;

export function allowanceOf(terminal: Terminal, minute: number): Record<Need, number> {
  const calls = minute < 0 ? CALLS_FOR_FIRST_PLANS : CALLS_LATER;
  const links = outboundOf(terminal).filter(({ to }) => terminal.peers.includes(to));
  return {
    connections: calls * links.length,
    vehicles: terminal.problem.fleet === undefined || terminal.peers.length === 0 ? 0 : calls / 2,
  };
}
