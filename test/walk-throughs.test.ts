import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { startNode } from './support/command.ts';
import { testFolder } from './support/scenario.ts';

const FOLDER = 'docs/walk-throughs';

/** A file to save, or a command with some of the lines that it prints. */
const STEP =
  /`(?<file>[\w.]+)`:\n\n```\w+\n(?<content>[^`]*)```|^\$ parley (?<command>.*)\n(?<shown>(?:[^$`].*\n)*)/gm;

const linesOf = (text) =>
  text
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean);

const wordsOf = (command) => command.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));

it.skipIf(!hasBroker).each(readdirSync(FOLDER))(
  'each command in %s prints the lines that are shown',
  async (name) => {
    const broker = await startBroker();
    onTestFinished(() => broker.stop());
    const cwd = testFolder();
    const start = (...words) =>
      startNode([resolve('dist/parley.js'), ...words], {
        cwd,
        env: { ...process.env, PARLEY_NATS_URL: broker.url },
      });
    const isSettled = async (scenario) =>
      JSON.parse((await start('status', scenario, '--json').done).stdout).settled;
    const steps = [...readFileSync(join(FOLDER, name), 'utf8').matchAll(STEP)].map(({ groups }) => groups);
    expect(steps.filter(({ command }) => command?.startsWith('send')).length).toBeGreaterThan(1);
    for (const { file, content, command, shown } of steps) {
      if (file) {
        writeFileSync(join(cwd, file), content);
        continue;
      }
      const words = wordsOf(command);
      if (words.at(-1) === '&') {
        const { child } = start(...words.slice(0, -1));
        onTestFinished(() => void child.kill('SIGKILL'));
      } else {
        const { status, stdout, stderr } = await start(...words).done;
        expect(status, stderr).toBe(/breaks \d+ hard rule/.test(stdout) ? 1 : 0);
        expect(linesOf(stdout + stderr), command).toEqual(expect.arrayContaining(linesOf(shown)));
        if (/\.(xlsx|csv|svg)$/.test(words.at(-1)))
          expect(existsSync(join(cwd, words.at(-1))), command).toBe(true);
      }
      if (['up', 'send', 'apply'].includes(words[0]))
        await vi.waitUntil(() => isSettled(words[1]), { timeout: 60_000 });
    }
  },
);
