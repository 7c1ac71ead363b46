import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, type Scenario } from '@parley/documents';
import { LiveError } from '@parley/runtime';
import type { Logger } from 'pino';
import { openScenario } from '../scenario.ts';
import { declaredIn } from './shared.ts';

const LOOK_INTERVAL_MS = 400;
/** A file that is cut short may well be valid, so one that strikes departments must lie still for longer. */
const STILL_BEFORE_STRIKING_MS = 3_000;
/** What is wrong may lie in a newcomer's data file, which is not watched. */
const RETRY_MS = 5_000;

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    (file) => (file.isFile() ? `${file.ino} ${file.size} ${file.mtimeMs}` : 'no plain file'),
    () => 'missing',
  );

function refuseOtherSystem(old: Scenario, edited: Scenario): void {
  if (old.name !== edited.name)
    throw new InputError(`${edited.path}: "name" has changed, and a running system keeps its name`);
  const kinds = new Map(old.agents.map(({ id, kind }) => [id, kind]));
  const changed = edited.agents.find(({ id, kind }) => (kinds.get(id) ?? kind) !== kind);
  if (changed)
    throw changed.refuse(['kind'], 'a running department keeps its kind; give the new one another id');
}

/** A scenario file as a running process has last taken it in. */
export class FollowedScenario {
  private constructor(
    public scenario: Scenario,
    private stamp: string,
  ) {}

  static async open(path: string): Promise<FollowedScenario> {
    const stamp = await stampOf(path);
    return new FollowedScenario(await openScenario(path), stamp);
  }

  /** Hands each edit to `take` while `work` lasts. One that `take` refuses, or that cannot be read, is only logged. */
  async followDuring<Value>(
    work: Promise<Value>,
    log: Logger,
    take: (edited: Scenario) => Promise<void>,
  ): Promise<Value> {
    const done = new AbortController();
    const following = this.#follow(done.signal, log, take).catch((error: unknown) => {
      if (!done.signal.aborted) throw error;
    });
    try {
      return await Promise.race([work, following.then(() => work)]);
    } finally {
      done.abort();
    }
  }

  async #follow(signal: AbortSignal, log: Logger, take: (edited: Scenario) => Promise<void>): Promise<never> {
    let refusal = { stamp: '', reason: '', atMs: 0 };
    for (;;) {
      await sleep(LOOK_INTERVAL_MS, undefined, { signal });
      const stamp = await stampOf(this.scenario.path);
      if (stamp === this.stamp || (stamp === refusal.stamp && Date.now() < refusal.atMs + RETRY_MS)) continue;
      try {
        await this.#takeIfStill(stamp, signal, log, take);
      } catch (error) {
        if (!(error instanceof InputError || error instanceof LiveError)) throw error;
        if (stamp !== refusal.stamp || error.message !== refusal.reason)
          log.error({ reason: error.message }, 'edited scenario refused; going on as before');
        refusal = { stamp, reason: error.message, atMs: Date.now() };
      }
    }
  }

  async #takeIfStill(
    stamp: string,
    signal: AbortSignal,
    log: Logger,
    take: (edited: Scenario) => Promise<void>,
  ): Promise<void> {
    const { scenario } = this;
    const isStillAfter = async (ms: number) => {
      await sleep(ms, undefined, { signal });
      return stamp === (await stampOf(scenario.path));
    };
    if (!(await isStillAfter(LOOK_INTERVAL_MS))) return;
    const edited = await openScenario(scenario.path);
    refuseOtherSystem(scenario, edited);
    const [before, after] = [declaredIn(scenario), declaredIn(edited)];
    const struck = before.filter((id) => !after.includes(id));
    if (!(await isStillAfter(struck.length > 0 ? STILL_BEFORE_STRIKING_MS : 0))) return;
    await take(edited);
    Object.assign(this, { scenario: edited, stamp });
    log.info({ added: after.filter((id) => !before.includes(id)), struck }, 'edited scenario taken in');
  }
}
