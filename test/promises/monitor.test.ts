import { it } from 'vitest';
import { isLongRun } from '../support/long-run.ts';
import { addressOf, postTo, until, watching } from '../support/monitor.ts';
import { Workspace } from '../support/workspace.ts';
import { expectPromisesKept, shapeOf, valuesOf } from './facts.ts';

const [VIEW_TOKEN, COMMAND_TOKEN] = ['made-up-token-to-view', 'made-up-token-to-command'];
const bearing = (token) => ({ authorization: `Bearer ${token}` });

const EVENTS = {
  wards: { agent: 'medicine', type: 'absence', staff: 'Ben', from: 5 },
  factories: { agent: 'north', type: 'breakdown', machine: 'saw', duration: 5 },
  terminals: { agent: 'pier', type: 'delay', vehicle: 'ferry-3', minutes: 5 },
};

const factsOfFrame = (frame) => [
  ...shapeOf(frame.type === 'plan' ? `plan of a ${frame.report.kind}` : frame.type, frame),
  ...(frame.message?.type === 'Announce' || frame.message?.type === 'Confirmed'
    ? [`shows ${frame.message.type}`]
    : []),
];

async function factsOfRoutes(url, event) {
  const post = (route, body, headers) => postTo(url, route, body, { ...bearing(COMMAND_TOKEN), ...headers });
  const page = await fetch(url);
  return valuesOf('route', {
    page: { status: page.status, type: page.headers.get('content-type').split(';')[0] },
    stored: await post('events', { id: 'one', ...event }),
    repeated: await post('events', { id: 'one', ...event }),
    withoutId: await post('events', event),
    unfit: await post('events', { id: 'two', ...event, type: 'no-such-type' }),
    withoutToken: await postTo(url, 'events', event),
    asViewer: await post('events', event, bearing(VIEW_TOKEN)),
    fromOtherSite: await post('events', event, { origin: 'https://example.org' }),
    notJson: await post('events', event, { 'content-type': 'text/plain' }),
    tooLarge: await post('events', { id: 'x'.repeat(70_000) }),
    unknownRoute: await post('no-such-route', {}),
    wrongMethod: (await fetch(`${url}api/events`)).status,
    pause: await post('control', { action: 'pause' }),
    step: await post('control', { action: 'step' }),
    speed: await post('control', { action: 'speed', speed: 50 }),
    fullSpeed: await post('control', { action: 'speed', speed: null }),
    resume: await post('control', { action: 'resume' }),
    unknownAction: await post('control', { action: 'no-such-action' }),
  });
}

it.each(isLongRun ? Object.keys(EVENTS) : ['wards'])(
  'the released routes and frames hold for %s',
  async (name) => {
    const workspace = new Workspace({
      env: { PARLEY_VIEW_TOKEN: VIEW_TOKEN, PARLEY_COMMAND_TOKEN: COMMAND_TOKEN },
    });
    const command = workspace.start(`simulate ${name}/scenario.yaml --monitor 0 --speed 100000`);
    const url = await addressOf(command);
    const { frames, last } = watching(url, `?token=${VIEW_TOKEN}`);
    await until(() => last('system')?.settled && command.printed.stdout !== '');
    const [{ run }, { seq }] = [frames[0], frames.at(-1)];
    const facts = [...frames.flatMap(factsOfFrame), ...valuesOf('first', { ...frames[0], run: typeof run })];
    facts.push(...(await factsOfRoutes(url, EVENTS[name])));

    const resumed = watching(url, `?token=${COMMAND_TOKEN}&run=${run}&after=${seq}`);
    const [hello, next] = await until(() => resumed.frames.length > 1 && resumed.frames);
    const closeCodeWithoutToken = await watching(url).closed;
    command.child.kill('SIGINT');
    const socket = { mayCommand: hello.mayCommand, resumesAfter: next.seq - seq, closeCodeWithoutToken };
    const end = { closeCode: await resumed.closed, status: (await command.done).status };
    expectPromisesKept(`monitor-${name}`, [...facts, ...valuesOf('socket', socket), ...valuesOf('end', end)]);
  },
);
