// Writes the tapes and backups of the present format into `test/stored/`: `npx tsx test/support/store-midway.ts`.
// Never run it for a released format. An argument names another build's `parley.js`.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { FORMAT_VERSION } from '@parley/runtime';
import { startBroker } from './broker.ts';
import { cutAt, loadTape, recordTape, scenarioIn } from './tape.ts';

const [program = 'dist/parley.js'] = process.argv.slice(2);
const { MOMENTS } = await import(`../stored/${FORMAT_VERSION}/midway/moments.ts`);

async function withBroker(action) {
  const { url, stop } = await startBroker();
  return action(url).finally(() => stop());
}

for (const [scenario, moments] of Object.entries(MOMENTS)) {
  const folder = `test/stored/${FORMAT_VERSION}/midway/${scenario}`;
  async function parley(url, command, ...flags) {
    const words = [program, command, ...scenarioIn(folder), '--nats', url, '--json', ...flags];
    return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout);
  }
  const tape = await withBroker((url) => recordTape(url, () => parley(url, 'up', '--until-settled')));
  writeFileSync(`${folder}/tape.json.gz`, gzipSync(JSON.stringify(tape), { level: 9 }));
  for (const [name, moment] of Object.entries(moments)) {
    const cut = cutAt(tape, moment);
    console.log(`${scenario} ${name}: ${cut ? `after write ${cut.writes.length}` : 'never happens'}`);
    if (!cut) process.exitCode = 1;
    if (!cut || !moment.backup) continue;
    await withBroker(async (url) => {
      await loadTape(url, cut);
      await parley(url, 'backup', '--id', moment.agent, '--out', `${folder}/${name}.backup`);
    });
  }
}
