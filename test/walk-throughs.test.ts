import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { testFolder } from './support/scenario.ts';

const FOLDER = 'docs/walk-throughs';
const linesOf = (text) =>
  text
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean);

it.each(readdirSync(FOLDER))('each command in %s prints the lines that are shown', (name) => {
  const page = readFileSync(join(FOLDER, name), 'utf8');
  const cwd = testFolder();
  for (const [, file, content] of page.matchAll(/`([\w.]+)`:\n\n```\w+\n(.*?)```/gs))
    writeFileSync(join(cwd, file), content);
  const commands = [...page.matchAll(/^\$ parley (.*)\n((?:[^$`].*\n)*)/gm)];
  expect(commands.length).toBeGreaterThan(2);
  for (const [, command, shown] of commands) {
    const words = command.split(' ');
    const run = spawnSync(process.execPath, [resolve('dist/parley.js'), ...words], { cwd, encoding: 'utf8' });
    expect(run.status, run.stderr).toBe(/breaks \d+ hard rule/.test(run.stdout) ? 1 : 0);
    expect(linesOf(run.stdout + run.stderr), command).toEqual(expect.arrayContaining(linesOf(shown)));
    const written = words.at(-1);
    if (/\.(xlsx|csv|svg)$/.test(written)) expect(existsSync(join(cwd, written)), command).toBe(true);
  }
});
