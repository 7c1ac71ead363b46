import { execFile, spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { addressOf, until, watching } from './support/monitor.ts';
import { testFolder } from './support/scenario.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const project = mkdtempSync(join(tmpdir(), 'parley-package-'));
const installed = join(project, 'node_modules', manifest.name);
const bin = join(installed, manifest.bin.parley);

const run = (program, args, cwd = project) => promisify(execFile)(program, args, { cwd });
const node = (...args) => run(process.execPath, args);

const manual = readFileSync('docs/api.md', 'utf8');

beforeAll(async () => {
  // A copy is packed, because packing the checkout would build it again under the other tests.
  const copy = join(project, 'copy');
  for (const path of ['package.json', 'scripts', ...manifest.files])
    cpSync(path, join(copy, path), { recursive: true });
  await run('npm', ['pack', '--offline', '--pack-destination', project], copy);
  rmSync(copy, { recursive: true });
  mkdirSync(installed, { recursive: true });
  await run('tar', [
    '-xzf',
    `${manifest.name}-${manifest.version}.tgz`,
    '--strip-components=1',
    '-C',
    installed,
  ]);
  // In place of a download: what the package declares, and what the example asks for.
  for (const name of [...Object.keys(manifest.dependencies), 'zod'])
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name));
  for (const [, name, content] of manual.matchAll(/^`([\w.]+)`:\n\n```\w+\n(.*?)```/gms))
    writeFileSync(join(project, name), content);
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

it('the packed command runs a starter scenario with solver threads and the monitor', async () => {
  await node(bin, 'init', 'wards');
  const child = spawn(process.execPath, [bin, 'simulate', 'wards/scenario.yaml', '--monitor', '0'], {
    cwd: project,
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (printed[stream] += text));
  const url = await addressOf({ printed });
  expect(await (await fetch(url)).text()).toContain(readFileSync('dist/page.css', 'utf8').slice(0, 80));
  const { frames } = watching(url);
  await until(() => frames.some(({ message }) => message?.type === 'Confirmed'));
  await until(() => /Settled at a cost of \d+: [1-9]/.test(printed.stdout));
});

it('the example in the manual prints what the manual says', async () => {
  expect(await node('run.mjs')).toEqual({ stdout: /```text\n(.*?)```/s.exec(manual)[1], stderr: '' });
});

it.skipIf(!hasBroker)('the example runs live from the command line', async () => {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const flags = ['--kinds', 'depot.mjs', '--nats', broker.url, '--until-settled'];
  const { stdout } = await node(bin, 'up', 'depots.yaml', ...flags);
  expect(stdout).toMatch(/north +west +\{"id":"N1","km":20\}\n.*Settled at a cost of 170/s);
});

it('a typed program compiles against the package, and solves', async () => {
  writeFileSync(
    join(project, 'typed.mts'),
    `import { defineKind, isInputError, simulate, solve } from 'parley-scheduler';
    import * as z from 'zod';
    const kind = defineKind({
      name: 'desk',
      data: z.object({ jobs: z.array(z.string()) }),
      task: z.string(),
      plan: ({ data, takenOn }) => ({ plan: takenOn.map(({ task }) => task.trim()), cost: data.jobs.length }),
      // @ts-expect-error A task is text.
      tasks: ({ data }) => [data.jobs.length],
    });
    const solution = await solve('node_modules/parley-scheduler/examples/supply-chain/foundry.yaml', { work: 5 });
    // @ts-expect-error Only a shop's plan has them.
    solution.plan.operations;
    if (solution.kind === 'shop') console.log(solution.feasible, solution.plan.operations[0].end > 0);
    await simulate('missing.yaml', { kinds: [kind] }).catch((error: unknown) => console.log(isInputError(error)));`,
  );
  await node(
    resolve('node_modules/@typescript/native/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'typed.mts',
  );
  expect((await node('typed.mjs')).stdout).toBe('true true\ntrue\n');
});

it('says so when it was installed without its build', async () => {
  const folder = testFolder();
  for (const path of ['package.json', 'bin']) cpSync(path, join(folder, path), { recursive: true });
  await expect(node(join(folder, manifest.bin.parley))).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^Parley has not been built/),
  });
});
