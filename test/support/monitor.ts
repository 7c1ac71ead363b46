import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startCommand } from './command.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 20 });

/** A program that watches a monitor. `closed` gives the code that ended it. */
export function watching(url, query = '') {
  const socket = new WebSocket(`${url}ws${query}`);
  const frames = [];
  socket.on('message', (data) => frames.push(JSON.parse(data)));
  onTestFinished(() => socket.terminate());
  const last = (type, agent) =>
    frames.findLast((frame) => frame.type === type && (frame.agent?.id ?? frame.agent) === agent);
  return {
    socket,
    frames,
    last,
    closed: once(socket, 'close').then(
      ([code]) => code,
      () => null,
    ),
  };
}

export async function postTo(url, route, body, headers = {}) {
  const response = await fetch(`${url}api/${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  return { status: response.status, ...(await response.json()) };
}

/** Starts a command that runs until the test ends. */
export function running(...args) {
  const command = startCommand(...args);
  onTestFinished(() => command.child.kill('SIGKILL'));
  return command;
}

export const addressOf = async ({ printed }) =>
  (await until(() => /monitor is at ([^\s"]+)/.exec(printed.stderr)))[1];
