import { InProcessBus, readResult, restoreBackup, takeBackup } from '@parley/runtime';
import { pino } from 'pino';
import { vi } from 'vitest';
import { Hosts } from '../../packages/cli/src/live/hosts.ts';
import { loadMembers } from '../../packages/cli/src/live/members.ts';
import { openScenario } from '../../packages/cli/src/scenario.ts';
import { solver } from './scenario.ts';

/** Departments on the real clock in this process, each started and stopped on its own. */
export class LiveSystem {
  logs = [];
  #running = new Map();

  constructor(path, bus = new InProcessBus()) {
    Object.assign(this, { path, bus });
  }

  /** `options` go to the hosts. */
  async start(ids, options = {}) {
    const scenario = await openScenario(this.path);
    const log = pino({}, { write: (line) => this.logs.push(JSON.parse(line)) });
    for (const only of ids) {
      const members = await loadMembers(scenario, { seed: 1, only });
      const hosts = await Hosts.open(scenario, members, { bus: this.bus, log, solve: solver, ...options });
      const stopping = new AbortController();
      this.#running.set(only, { stopping, ended: hosts.run(stopping.signal) });
      await vi.waitUntil(() => hosts.all.every((host) => host.status()), { timeout: 60_000, interval: 1 });
    }
  }

  async stop(ids = [...this.#running.keys()]) {
    for (const id of ids) this.#running.get(id).stopping.abort();
    for (const id of ids) {
      await this.#running.get(id).ended;
      this.#running.delete(id);
    }
  }

  async result() {
    const { agents } = await openScenario(this.path);
    return readResult(
      this.bus,
      agents.map(({ id }) => id),
    );
  }

  until(condition = ({ settled }) => settled) {
    const met = async () => {
      const result = await this.result();
      return condition(result) && result;
    };
    return vi.waitUntil(met, { timeout: 30_000, interval: 25 });
  }

  /** As text, so that it shares nothing with the running agents. */
  async backUp(id) {
    return JSON.parse(JSON.stringify(await takeBackup(this.bus, id)));
  }

  async restore(...backups) {
    const ids = backups.map(({ agents }) => agents[0].id);
    await this.stop(ids);
    for (const backup of backups) await restoreBackup(this.bus, backup, true);
    await this.start(ids);
  }
}

/** From the first message of that type on, nothing from `sender` arrives until `mend`. */
export function busThatCutsOff(sender, atType, bus = new InProcessBus()) {
  const open = bus.open.bind(bus);
  let state = 'whole';
  bus.open = async (...parameters) => {
    const link = await open(...parameters);
    const send = link.send.bind(link);
    link.send = async (message) => {
      if (state === 'whole' && message.type === atType) state = 'cut';
      if (state !== 'cut' || message.from !== sender) await send(message);
    };
    return link;
  };
  const mend = () => {
    state = 'mended';
  };
  return { bus, mend };
}
