/**
 * The smallest agent that uses all of a host. Its events tell it to send a letter, solve, sleep, or keep or
 * archive a text. It never repeats a letter, so any that the host loses or doubles shows.
 */
export function clerk(id, peers = [], events = []) {
  const send = (turn, to, body) => turn.send({ to, planVersion: 0, heard: 0, oldestOpen: 0, ...body });
  function obey(state, event, turn) {
    state.events += 1;
    if (event.keep) state.kept.push(event.keep);
    if (event.archive) turn.archive({ report: id, lists: { 'plan.kept': state.kept } });
    if (event.archive) state.kept = [];
    if (event.sleepMs) state.wakeAtMs = turn.nowMs + event.sleepMs;
    if (event.solve) state.job = event.solve;
    if (event.solve) turn.solve(1, event.solve, 1);
    if (event.to === undefined) return;
    state.unanswered += 1;
    send(turn, event.to, { type: 'Release', notice: 0, commitment: 'letter', reason: event.text });
  }
  function read(state, message, turn) {
    if (message.type === 'Noted') state.unanswered -= 1;
    if (message.type !== 'Release') return;
    state.letters.push(message.reason);
    turn.note('letter read', { from: message.from });
    send(turn, message.from, { type: 'Noted', notice: 0 });
  }
  function react(state, input, turn) {
    if (input.type === 'start') state.starts += 1;
    if (input.type === 'event') obey(state, input.event, turn);
    if (input.type === 'message') read(state, input.message, turn);
    if (input.type === 'timer' && state.wakeAtMs !== null && state.wakeAtMs <= turn.nowMs) {
      state.wakeAtMs = null;
      state.kept.push('woken');
    }
    if (input.type === 'solved' || input.type === 'solveFailed') {
      state.job = null;
      state.kept.push(input.outcome ?? input.cause);
    }
  }
  const agent = {
    id,
    kind: 'clerk',
    peers,
    initialState: () => ({
      starts: 0,
      events: 0,
      unanswered: 0,
      letters: [],
      kept: [],
      job: null,
      wakeAtMs: null,
    }),
    react,
    wakeAtMs: (state) => state.wakeAtMs,
    standing: (state) => ({
      idle: state.unanswered <= 0 && state.job === null && state.wakeAtMs === null,
      planVersion: 0,
      peerVersions: {},
    }),
    negotiations: () => ({
      opened: 0,
      awarded: 0,
      openNegotiations: [],
      unconfirmed: [],
      holds: [],
      commitments: [],
    }),
    reports: (state) => [
      { id, kind: 'clerk', planned: true, cost: 0, violations: [], initialPlan: null, plan: state },
    ],
  };
  return { agent, seed: 1, script: events.map(({ at = 0, ...event }) => ({ at, event })) };
}

export const letter = (from, to, serial, text) => ({
  version: 1,
  from,
  to,
  serial,
  minute: -1,
  planVersion: 0,
  heard: 0,
  oldestOpen: 0,
  type: 'Release',
  notice: 0,
  commitment: 'letter',
  reason: text,
});
