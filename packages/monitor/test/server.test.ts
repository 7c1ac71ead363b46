import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { postTo, until, watching } from '../../../test/support/monitor.ts';
import { documentOf, findAccessFault, History, MonitorServer } from '../src/index.ts';

const [VIEW, COMMAND] = ['made-up-view-token', 'made-up-command-token'];
const ping = (about = '') => ({
  type: 'message',
  message: { type: 'Ping', from: 'a', to: 'b', minute: 0, about },
});
const absence = { id: '1', agent: 'icu', type: 'absence' };

async function serve(options = {}) {
  const [history, reports] = [new History(), []];
  const report = async (...given) => ({ outcome: 'stored', minute: reports.push(given), isRepeat: false });
  const system = { name: 'test', source: 'live', agents: [] };
  const server = new MonitorServer({
    host: '127.0.0.1',
    hostNames: [],
    port: 0,
    history,
    system,
    commands: { report },
    document: 'the page',
    ...options,
  });
  onTestFinished(() => server.close());
  return { url: await server.listen(), history, reports };
}

/** `fetch` would not let a test set the `Host` header. */
async function statusOf(url, headers) {
  const [response] = await once(request(url, { headers }).end(), 'response');
  return response.resume().statusCode;
}

describe('a viewer', () => {
  it('gets the history and then live frames, and resumes where it left off', async () => {
    const { url, history } = await serve();
    history.add(ping(), 0);
    const first = watching(url);
    await until(() => first.frames.length === 2);
    history.add(ping(), 1);
    await until(() => first.frames.length === 3);
    expect(first.frames.map(({ type, seq }) => seq ?? type)).toEqual(['hello', 1, 2]);
    const [resumed, stranger] = [
      watching(url, `?run=${first.frames[0].run}&after=1`),
      watching(url, '?run=other&after=1'),
    ];
    await until(() => [resumed, stranger].every(({ frames }) => frames.at(-1)?.seq === 2));
    expect([resumed.frames.length, stranger.frames.length]).toEqual([2, 3]);
  });

  it('still learns the present once old frames are gone, and is told of the gap', async () => {
    const { url, history } = await serve();
    for (const cost of [9, 5]) history.add({ type: 'agent', agent: { id: 'icu', cost } }, 0);
    for (let count = 0; count < 34; count++) history.add(ping('x'.repeat(2 ** 20)), 0);
    const { frames } = watching(url);
    await until(() => frames.length > 2);
    expect(frames.slice(0, 2)).toMatchObject([{ hasGap: true }, { seq: 2, agent: { cost: 5 } }]);
  });

  it('is cut off when it falls behind, while others go on', async () => {
    const { url, history } = await serve();
    const [slow, quick] = [watching(url), watching(url)];
    await until(() => slow.frames.length + quick.frames.length === 2);
    slow.socket.pause();
    for (let round = 1; round <= 8; round++) {
      for (let count = 0; count < 8; count++) history.add(ping('x'.repeat(2 ** 20)), 0);
      await until(() => quick.frames.at(-1).seq === 8 * round);
    }
    slow.socket.resume();
    await slow.closed;
    expect([quick.frames.length, slow.frames.length < 33]).toEqual([65, true]);
  });

  it.each([
    ['a large frame', ['x'.repeat(2000)], 1009],
    ['a flood of frames', Array(40).fill('x'), 1008],
  ])('is closed for %s', async (_, texts, code) => {
    const { socket, closed } = watching((await serve()).url);
    await once(socket, 'open');
    for (const text of texts) socket.send(text);
    expect(await closed).toBe(code);
  });
});

describe('access', () => {
  it('goes by Host and Origin', async () => {
    const { url } = await serve();
    const { port, origin } = new URL(url);
    const tried = [
      {},
      { origin },
      { host: `localhost:${port}` },
      { host: 'other.example' },
      { origin: 'http://other.example' },
      { origin: 'null' },
    ];
    expect(await Promise.all(tried.map((headers) => statusOf(url, headers)))).toEqual([
      200, 200, 200, 403, 403, 403,
    ]);
    const [error] = await once(new WebSocket(`${url}ws`, { origin: 'http://other.example' }), 'error');
    expect(error.message).toContain('403');
  });

  it('keeps viewing and commanding apart', async () => {
    const { url, reports } = await serve({ viewToken: VIEW, commandToken: COMMAND });
    expect(await watching(url, '?token=wrong').closed).toBe(4401);
    const viewers = [VIEW, COMMAND].map((token) => watching(url, `?token=${token}`));
    await until(() => viewers.every(({ frames }) => frames.length > 0));
    expect(viewers.map(({ frames }) => frames[0].mayCommand)).toEqual([false, true]);
    const answers = await Promise.all(
      ['', VIEW, COMMAND].map((token) =>
        postTo(url, 'events', absence, { authorization: `Bearer ${token}` }),
      ),
    );
    expect(answers.map(({ status }) => status)).toEqual([401, 403, 200]);
    expect(reports).toEqual([['icu', { id: '1', event: { type: 'absence' } }]]);
  });

  it.each([
    [{ host: '0.0.0.0' }, /needs a token/],
    [{ hostNames: ['monitor.example'] }, /needs a token/],
    [{ viewToken: 'short' }, /at least 16/],
    [{ viewToken: VIEW, commandToken: VIEW }, /must differ/],
  ])('cannot be set up as %j', (access, cause) =>
    expect(findAccessFault({ host: '127.0.0.1', hostNames: [], ...access })).toMatch(cause),
  );

  it('limits what is posted, and how often', async () => {
    const { url, reports } = await serve();
    const statusFor = async (...request) => (await postTo(url, ...request)).status;
    expect(await statusFor('events', absence, { 'content-type': 'text/plain' })).toBe(415);
    expect(await statusFor('events', { ...absence, staff: 'x'.repeat(70_000) })).toBe(413);
    expect(await postTo(url, 'events', { agent: 'icu' })).toMatchObject({
      status: 400,
      error: expect.stringContaining('id: '),
    });
    expect([await statusFor('control', { action: 'pause' }), reports]).toEqual([409, []]);
    await until(async () =>
      (await Promise.all(Array.from({ length: 30 }, () => statusOf(url)))).includes(429),
    );
  });
});

it('no text in a trace can end its element in the report', () => {
  const name = '</script><!--<img src=x>';
  const [, json] = /id="trace">(.*?)<\/script>/.exec(
    documentOf({ script: '', style: '' }, [JSON.stringify({ name })]),
  );
  expect([json.includes('<'), JSON.parse(json)]).toEqual([false, [{ name }]]);
});
