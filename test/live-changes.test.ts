import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSheets } from '@parley/documents';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand, startCommand } from './support/command.ts';
import { writeDesks } from './support/desk-scenario.ts';

async function liveDesks(events = [], more = {}) {
  const broker = await startBroker();
  onTestFinished(() => broker.stop());
  const scenario = writeDesks(
    [
      { jobs: 1, room: 1 },
      { jobs: 0, room: 1 },
    ],
    events,
    more,
  );
  const flags = ['--nats', broker.url, '--kinds', 'test/support/desks.mjs'];
  const fileOf = (name) => join(dirname(scenario), name);
  const parley = (command, ...words) => runCommand(command, scenario, ...words, ...flags);
  async function json(...words) {
    const { status, stdout, stderr } = await parley(...words, '--json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const until = (condition) =>
    vi.waitUntil(
      async () => {
        const result = await json('status');
        return result.settled && condition(result.agents) && result;
      },
      { timeout: 60_000, interval: 50 },
    );
  async function up() {
    const { child, printed, done } = startCommand('up', scenario, ...flags);
    onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitUntil(() => printed.stderr.includes('keep running'), { timeout: 60_000 });
    return () => child.kill('SIGKILL') && done;
  }
  return {
    scenario,
    flags,
    parley,
    json,
    until,
    up,
    fileOf,
    edit: (data) => writeFileSync(fileOf('d0.json'), JSON.stringify(data)),
  };
}

describe.skipIf(!hasBroker)('a live department', () => {
  it('tries an edit out, takes it in, takes it back, and keeps the record', async () => {
    const { parley, json, until, up, edit, fileOf } = await liveDesks();
    await up();
    edit({ jobs: 'many', room: 1 });
    expect(await parley('apply', '--id', 'd0')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/d0\.json:1: jobs/),
    });
    edit({ jobs: 3, room: 1 });
    const trial = await json('apply', '--id', 'd0', '--dry-run');
    expect(trial).toMatchObject({
      effect: ['jobs is now 3, not 1'],
      costChange: 101,
      agents: { d0: { deals: ['"job" is handed over to d1'] }, d1: { cost: 1 } },
    });
    expect(await json('status')).toMatchObject({ cost: 0, agents: { d0: { changes: [] } } });

    const { id, effect } = await json('apply', '--id', 'd0', '--by', 'Ann', '--reason', '=two more');
    expect(effect).toEqual(trial.effect);
    expect((await until(({ d0 }) => d0.changes.length === 1)).cost).toBe(101);
    expect((await json('apply', '--id', 'd0')).ignored).toMatch(/already/);
    expect((await parley('send', `{agent: d0, type: undo, event: ${id}}`)).stdout).toMatch(
      'jobs is now 1, not 3',
    );
    await until(({ d0 }) => d0.changes.length === 3);

    expect((await parley('history')).stdout).toMatch(
      new RegExp(
        `d0: revise by Ann \\(${id}, undone\\)\\n  Reason: =two more\\n.*\\n  Deal: "job" is handed over to d1`,
      ),
    );
    await json('history', '--id', 'd0', '--out', fileOf('history.xlsx'));
    const [changes, details] = await readSheets(fileOf('history.xlsx'));
    expect(changes.rows[1].cells).toEqual(
      expect.arrayContaining([id, 'revise', 'undone', 'Ann', '=two more']),
    );
    expect(details.rows).toHaveLength(4);
  });

  it('takes an edit in at a start, and runs on with its stored data if the file is bad', async () => {
    const { parley, json, edit } = await liveDesks([{ at: 5, agent: 'd0', room: -1 }]);
    await json('up', '--until-settled');
    // The past event would not fit this file.
    edit({ jobs: 2, room: 0 });
    const edited = await json('up', '--until-settled');
    expect(edited.agents.d0.changes.map(({ type }) => type)).toEqual(['event', 'revise']);
    expect((await json('up', '--until-settled')).agents).toEqual(edited.agents);

    edit({ jobs: 'many' });
    const { status, stdout, stderr } = await parley('up', '--until-settled', '--json');
    expect([status, JSON.parse(stdout).agents]).toEqual([2, edited.agents]);
    expect(stderr).toMatch(/d0\.json:1: jobs/);
  });

  it('is not set back at a start by a file that was not edited', async () => {
    const { scenario, flags, json, until, up, fileOf } = await liveDesks([], {
      'next.json': { jobs: 1, room: 5 },
    });
    const kill = await up();
    await json('send', '{agent: d0, type: revise, data: next.json}');
    await until(({ d0 }) => d0.changes.length === 1);
    await kill();
    utimesSync(fileOf('d0.json'), 1, 1);
    const killAgain = await up();

    const elsewhere = writeDesks([{ jobs: 0, room: 7 }, {}]);
    expect(readFileSync(elsewhere, 'utf8')).toBe(readFileSync(scenario, 'utf8'));
    expect((await runCommand('apply', elsewhere, '--id', 'd0', ...flags)).status).toBe(0);
    await killAgain();
    const { agents } = await json('up', '--until-settled');
    expect(agents.d0).toMatchObject({ plan: { load: 0 }, changes: [{ type: 'revise' }, { type: 'revise' }] });
  });
});
