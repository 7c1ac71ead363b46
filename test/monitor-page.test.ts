import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasBroker } from './support/broker.ts';
import { hasBrowser, launchBrowser } from './support/browser.ts';
import { runCommand } from './support/command.ts';
import { order, site } from './support/factory.ts';
import { needs, sick, ward } from './support/hospital.ts';
import { addressOf, postTo, running } from './support/monitor.ts';
import { relayTo } from './support/relay.ts';
import { testFolder, writeScenario } from './support/scenario.ts';
import { terminal } from './support/transit.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const shared = { sharesPlan: true, effort: 0.05 };

/** North has no nurse to spare, and south has one. */
const twoWards = (more = {}) =>
  writeScenario({
    wards: {
      north: ward({ staff: ['Nadia'], cover: needs(1) }),
      south: ward({ staff: [MARKUP] }),
    },
    settings: { north: shared, south: shared },
    loans: { cost: 10 },
    ...more,
  });

const serve = (command, scenario, ...flags) =>
  addressOf(running(command, scenario, '--monitor', '0', ...flags));

const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const textOf = (locator) => eventually(() => locator.innerText());
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const field = (page, label) => page.getByLabel(label, { exact: true });
const settled = (page) => page.getByText('Settled', { exact: true }).waitFor();

const rosterRow = (page, name) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
const rosterCell = (page, name, day) => rosterRow(page, name).getByRole('cell').nth(day);

describe.skipIf(!hasBrowser)('the page of the monitor', () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** The test fails if the page throws, opens a dialog or breaks its security policy. */
  async function open(url) {
    const page = await browser.newPage();
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on('console', (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  it.skipIf(!hasBroker)(
    'turns a sick call in the form into a loan on the grid, with names as text',
    async () => {
      const page = await open(await serve('up', twoWards()));
      await settled(page);
      await follow(page, 'Report an event');
      await field(page, 'Nurse').selectOption('Nadia');
      await field(page, 'First day').selectOption('1');
      await press(page, 'Send to north');
      await textOf(page.getByRole('status')).toMatch(/Stored[\s\S]*Nurse: Nadia · First day: Tue 1/);
      await follow(page, 'See the plan');

      await textOf(rosterCell(page, `${MARKUP} ← south`, 1)).toBe('E');
      await textOf(rosterCell(page, 'Nadia', 1)).toMatch(/Absent\s+was E/);
      await field(page, 'Department').selectOption('south');
      await textOf(rosterCell(page, MARKUP, 1)).toMatch(/E\s+→\snorth/);
      expect(await page.locator('img').count()).toBe(0);

      await page.goto(`${page.url().split('#')[0]}#/negotiations?state=deal`);
      await textOf(page.getByRole('article')).toContain(
        'south won with the only bid. The deal saved the two of them 90',
      );
    },
  );

  it('says what a report did or why it did nothing, and takes it back', async () => {
    const scenario = writeScenario({
      sites: { works: site(['M1'], [order('J1', [{ M1: 30 }])]) },
      settings: { works: shared },
    });
    const page = await open(await serve('simulate', scenario));
    const receipt = () => textOf(page.getByRole('status'));
    await settled(page);
    await follow(page, 'Report an event');
    await field(page, 'Machine').selectOption('M1');
    await field(page, 'Minutes down').fill('20');
    await press(page, 'Send to works');
    await receipt().toMatch('M1 is down until minute 20');
    await press(page, 'Undo');
    await receipt().toMatch('Undone.');
    await follow(page, 'Repaired');
    await field(page, 'Machine').selectOption('M1');
    await press(page, 'Send to works');
    await receipt().toMatch(/This changed nothing: M1 /);
  });

  it('shows the repair of a breakdown on the chart, and takes an order', async () => {
    const orders = [order('J1', [{ M1: 30 }], { due: 30 }), order('J2', [{ M1: 30 }], { release: 200 })];
    const scenario = writeScenario({ sites: { works: site(['M1'], orders) }, settings: { works: shared } });
    const page = await open(await serve('simulate', scenario));
    await settled(page);
    await follow(page, 'Report an event');
    await field(page, 'Machine').selectOption('M1');
    await field(page, 'Minutes down').fill('20');
    await field(page, 'Report at a later minute (optional)').fill('10');
    await page.keyboard.press('Enter');
    await follow(page, 'See the plan');

    await textOf(page.getByRole('region', { name: 'Last repair' })).toMatch(/M1[\s\S]*adds 20 to the cost/);
    const chart = page.getByRole('img', { name: /^Gantt chart/ });
    await eventually(() => chart.locator('.changed title').allTextContents()).toEqual([
      'J1, operation 1: day 0, 00:00 to day 0, 00:50; changed',
    ]);
    for (const mark of ['.downtime', '.pause', '.vacated'])
      expect(await chart.locator(mark).getAttribute('d')).not.toBe('');
    expect(await chart.locator('.match-up').count()).toBe(1);
    await press(page, 'Zoom in');
    expect(page.url()).toMatch(/from=\d+&span=\d+/);

    await follow(page, 'Report an event');
    await follow(page, 'New order');
    await field(page, 'Order name').fill('J3');
    await field(page, 'Machine').selectOption('M1');
    await field(page, 'Minutes').fill('15');
    await press(page, 'Send to works');
    await follow(page, 'See the plan');
    await textOf(page.getByRole('table', { name: 'Orders' })).toContain('J3');
  });

  it('moves a departure on the board after a delay', async () => {
    const arrivals = [{ time: 10, destination: 'Docks', passengers: 40, vehicle: 'ferry' }];
    const scenario = writeScenario({
      terminals: { hub: terminal([], { arrivals }) },
      settings: { hub: shared },
    });
    const page = await open(await serve('simulate', scenario));
    await settled(page);
    await follow(page, 'Report an event');
    await field(page, 'Vehicle (optional)').selectOption('ferry');
    await field(page, 'Minutes late').fill('7');
    await press(page, 'Send to hub');
    await follow(page, 'See the plan');
    await textOf(page.getByRole('table', { name: 'Departures' })).toMatch(
      /00:10\s+Docks\s+40\s+Dropped\s+00:17\s+Docks\s+40\s+Planned, new/,
    );
  });

  it('shows the same to a viewer who stayed, one who reconnects and one who comes late', async () => {
    const url = await serve('simulate', twoWards({ events: [sick('north', 'Nadia', 0)] }));
    const relay = await relayTo(url);
    const [steady, interrupted] = [await open(url), await open(relay.url)];
    await settled(interrupted);
    relay.cut();
    await textOf(interrupted.getByRole('alert').filter({ hasText: /./ })).toContain('is down');

    await postTo(url, 'events', { id: 'second', agent: 'north', type: 'absence', staff: 'Nadia', from: 2 });
    await textOf(steady.getByRole('table', { name: 'Who deals with whom' })).toContain('2 deals');
    await settled(steady);
    relay.mend();
    const late = await open(url);

    for (const view of ['Overview', 'Negotiations', 'Plans']) {
      for (const page of [steady, interrupted, late]) await follow(page.getByRole('banner'), view);
      const shown = (page) => page.getByRole('main').innerText();
      const texts = () => Promise.all([steady, interrupted, late].map(shown));
      await eventually(async () => new Set(await texts()).size).toBe(1);
    }
  });

  it('pauses a simulation, steps it and resumes it', async () => {
    const page = await open(
      await serve('simulate', twoWards({ events: [sick('north', 'Nadia', 1)] }), '--paused'),
    );
    const controls = page.getByRole('group', { name: 'Simulation' });
    const messageCount = async () => Number(/Paused after (\d+)/.exec(await controls.innerText())?.[1]);
    await eventually(messageCount).toBeGreaterThan(0);
    const atStart = await messageCount();
    await press(page, 'Step');
    await eventually(messageCount).toBeGreaterThan(atStart);
    expect(await page.getByRole('main').innerText()).toContain('Not settled');
    await press(page, 'Resume');
    await settled(page);
    await press(page, 'Pause');
    await textOf(controls).toContain('Resume');
  });

  it('asks for a token, and keeps the id of a retry from a ward that shares no plan', async () => {
    const [viewToken, commandToken] = ['made-up-for-viewing', 'made-up-for+commanding'];
    vi.stubEnv('PARLEY_VIEW_TOKEN', viewToken).stubEnv('PARLEY_COMMAND_TOKEN', commandToken);
    const starting = serve('simulate', twoWards({ settings: {} }));
    vi.unstubAllEnvs();
    const url = await starting;
    const page = await open(`${url}#/plans`);
    await field(page, 'Token').fill(viewToken);
    await press(page, 'Connect');
    await textOf(page.getByRole('main')).toContain('sharesPlan: true');
    await follow(page, 'Report an event');
    await textOf(page.getByRole('main')).toContain('You may watch, but not report');

    await page.goto(`${url}#token=${commandToken}`);
    await follow(page, 'Report an event');
    expect(page.url()).not.toContain('token');
    const ids = [];
    page.on('request', (request) => ids.push(request.postDataJSON().id));
    await field(page, 'Nurse').fill('Nadja');
    await field(page, 'First day').fill('1');
    await press(page, 'Send to north');
    await textOf(page.getByRole('status')).toContain('unknown staff "Nadja"');
    await field(page, 'Nurse').fill('Nadia');
    await page.route('**/api/events', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await press(page, 'Send to north');
    await textOf(page.getByRole('status')).toContain('safe to try again');
    await press(page, 'Send to north');
    await textOf(page.getByRole('status')).toContain('Already stored');
    expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 1]);
  });

  it('says who waits for whom, in an award and in a chain', async () => {
    const folder = testFolder();
    await runCommand('simulate', twoWards(), '--out', folder);
    const waits = '{"negotiation":"north#7","peer":"south"},{"negotiation":"south#joint-2","peer":"south"}';
    const trace = join(folder, 'trace.jsonl');
    const ofNorth = /("id":"north"[^\n]*"unconfirmed":\[)/g;
    writeFileSync(trace, readFileSync(trace, 'utf8').replace(ofNorth, `$1${waits}`));
    const page = await open(pathToFileURL(join(folder, 'report.html')).href);
    await field(page, 'Replay a trace.jsonl').setInputFiles(trace);
    await textOf(page.getByRole('alert')).toMatch(
      /2 unconfirmed deals\s+north accepted a bid.*north#7.*\s+north has agreed to its part of a chain, but south/,
    );
  });

  it('replays a report without a connection, with names as text, and opens a trace', async () => {
    const [scenario, folder] = [twoWards({ events: [sick('north', 'Nadia', 1)] }), testFolder()];
    await runCommand('simulate', scenario, '--out', folder);
    const page = await open(`${pathToFileURL(join(folder, 'report.html'))}#/plans?agent=south`);
    await textOf(rosterCell(page, MARKUP, 1)).toMatch(/→\snorth/);
    expect(await page.locator('img').count()).toBe(0);

    await field(page, 'Position in the recording').press('Home');
    await textOf(page.getByRole('main')).toContain('has not made its first plan yet');
    await press(page, 'Step');
    await textOf(page.getByRole('region', { name: 'Replay' })).toContain('Frame 1 of');
    await field(page, 'Speed').selectOption('5000');
    await press(page, 'Play');
    await textOf(rosterCell(page, MARKUP, 1)).toMatch(/→\snorth/);

    await field(page, 'Position in the recording').press('Home');
    await field(page, 'Replay a trace.jsonl').setInputFiles(scenario);
    await textOf(page.getByRole('alert')).toContain(
      'scenario.json is not a Parley trace: line 1 is not JSON',
    );
    await field(page, 'Replay a trace.jsonl').setInputFiles(join(folder, 'trace.jsonl'));
    await textOf(rosterCell(page, MARKUP, 1)).toMatch(/→\snorth/);
  });
});
