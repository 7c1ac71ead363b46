import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts the built command. `done` gives its exit status and all that it printed. */
export function startCommand(...args) {
  const child = spawn(process.execPath, ['dist/parley.js', ...args]);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, printed, done };
}

export const runCommand = (...args) => startCommand(...args).done;
