import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { History, MonitorServer } from '@parley/monitor';
import { refusal } from '@parley/runtime';
import { printHead, printRow } from './support/figures.ts';

const VIEWERS = 50;
const MESSAGES_PER_SECOND = 2000;
const SECONDS = 60;
const REPORT_EVERY_SECONDS = 10;

const bid = (serial: number) => ({
  type: 'PreBid',
  from: 'surgery',
  to: 'intensive-care',
  minute: 0,
  negotiation: `intensive-care#${serial}`,
  bid: { price: 15, worth: 100, upset: 10 },
  about: 'lends for early on day 3 (registered)',
});

/** The viewers run in a second process. One more of them never reads. */
export async function viewers(): Promise<void> {
  const history = new History();
  const server = new MonitorServer({
    host: '127.0.0.1',
    hostNames: [],
    port: 0,
    history,
    system: { name: 'load', source: 'live', agents: [] },
    commands: { report: async () => refusal('none') },
    document: '',
  });
  const audience = fork(fileURLToPath(new URL('./support/audience.ts', import.meta.url)), [
    await server.listen(),
    String(VIEWERS),
  ]);
  await once(audience, 'message');
  printHead(
    `${VIEWERS} viewers at ${MESSAGES_PER_SECOND} messages a second`,
    'Second',
    'Messages',
    'Fewest that a viewer has',
    'Server MB',
  );
  const startMs = performance.now();
  for (let second = REPORT_EVERY_SECONDS; second <= SECONDS; second += REPORT_EVERY_SECONDS) {
    while (history.lastSeq < second * MESSAGES_PER_SECOND) {
      const due = Math.min(second, (performance.now() - startMs) / 1000) * MESSAGES_PER_SECOND;
      while (history.lastSeq < due)
        history.add({ type: 'message', message: bid(history.lastSeq) }, Date.now());
      await sleep(5);
    }
    audience.send('count');
    const [fewest] = await once(audience, 'message');
    printRow(
      ((performance.now() - startMs) / 1000).toFixed(1),
      history.lastSeq,
      fewest,
      Math.round(process.memoryUsage.rss() / 2 ** 20),
    );
  }
  audience.kill();
  await server.close();
}
