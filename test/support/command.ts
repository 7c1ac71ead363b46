import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** `done` gives its exit status and all that it printed. */
export function startNode(args, options) {
  const child = spawn(process.execPath, args, options);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, printed, done };
}

export const startCommand = (...args) => startNode(['dist/parley.js', ...args]);

export const runCommand = (...args) => startCommand(...args).done;
