import { once } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Status } from '@parley/protocol';
import type { Logger } from 'pino';
import type { SolveRequest } from '../apply-input.ts';
import { Archive } from '../archive.ts';
import { refuseChanges } from '../basis.ts';
import { type AgentRecord, type Member, newCrewOf, statusOf } from '../record.ts';
import type { Receipt } from '../reported-events.ts';
import { type Account, accountOf, type Observer } from '../result.ts';
import type { Solver } from '../solver.ts';
import { type Batch, runBatch, type Work } from './batch.ts';
import { type Bundle, type Bus, endOf, type Link } from './bus.ts';
import { causeOf, mismatchedArchive } from './errors.ts';
import { Outbox } from './outbox.ts';
import { Pacer } from './pacer.ts';
import { readArchiveEntries } from './read-archive.ts';
import { Recorder } from './recorder.ts';
import { type Origin, type Recovered, recover } from './recover.ts';
import type { Membership } from './roll-call.ts';

const MOST_STEPS_PER_WRITE = 64;
/** Further deliveries are left unacknowledged, so they come again. */
const MOST_WAITING_WORK = 10_000;
const UPKEEP_INTERVAL_MS = 2_000;
/** How long a stop waits for a write under way. Abandoning one is as safe as a crash. */
const STOP_GRACE_MS = 2_000;

export interface HostOptions extends Origin, Membership {
  /** Sets the system's clock running, at so many scenario minutes in a real one. */
  readonly speed?: number;
  /** Where the system stands, if it is under way. Only a department without stored state asks. */
  findFirstMinute?(): Promise<number | undefined>;
  readonly bus: Bus;
  readonly solve: Solver;
  readonly log: Logger;
  /** Holds the archive in memory too, so that `account` covers the whole run even with the broker gone. */
  readonly recallsArchive?: boolean;
  /** Called after each write, and every two seconds without one. */
  readonly observer?: Observer;
}

/** What follows from the scenario, which may be edited while the agent runs. */
export type Footing = Pick<HostOptions, 'member' | 'basis' | 'observer' | keyof Membership>;

const othersOf = ({ member: { agent }, declared }: Footing): string[] =>
  [...new Set([...declared, ...agent.peers])].filter((id) => id !== agent.id);

/** Runs one agent on the real clock: store, then send, then acknowledge. */
export class LiveHost {
  private readonly log: Logger;
  private readonly outbox: Outbox;
  private readonly recorder: Recorder;
  private readonly pacer: Pacer;
  private readonly waiting: Work[] = [];
  /** Always one that has been stored, or a new one. */
  private record: AgentRecord;
  /** Ahead of `record` while a write is under way. */
  private newest: AgentRecord;
  /** The agent has yet to meet the peers of a new footing. */
  private isUprooted = false;
  private wake = () => {};
  /** Why the department has not taken in its edited data file. It runs on with the data that it had. */
  fileRefusal: string | undefined;
  private readonly stopping = new AbortController();

  /** Reads and checks the stored state. Nothing is written to it before `run`. */
  static async open(options: HostOptions): Promise<LiveHost> {
    const { member, declared, bus } = options;
    const link = await bus.open(member.agent.id, othersOf(options));
    const [entries, isDepartment] = [await link.journal.read(), declared.includes(member.agent.id)];
    const firstMinute = isDepartment && entries.length === 0 ? await options.findFirstMinute?.() : undefined;
    const recovered = recover(options, entries, isDepartment, firstMinute);
    const archive = options.recallsArchive
      ? new Archive(await readArchiveEntries(bus, member.agent.id, recovered.bundle))
      : undefined;
    return new LiveHost(options, link, recovered, archive);
  }

  private constructor(
    private options: HostOptions,
    private readonly link: Link,
    private readonly recovered: Recovered,
    private readonly archive: Archive | undefined,
  ) {
    this.log = options.log.child({ agent: options.member.agent.id });
    this.outbox = new Outbox(link, this.log);
    const { member, basis, speed } = options;
    this.recorder = new Recorder(member, basis, link.journal, this.outbox);
    this.pacer = new Pacer(member, options, link, speed);
    this.record = recovered.record;
    this.newest = recovered.record;
  }

  /** Null until this run has stored and published one. */
  status(): Status | null {
    return this.pacer.own;
  }

  /** The members of its crew that are not `known` yet. It takes their messages from now on. */
  newCrew(known: (id: string) => boolean): Member[] {
    const crew = newCrewOf(this.options.member, this.record.state, known);
    this.link.expect(crew.map(({ agent }) => agent.id));
    return crew;
  }

  account(): Account {
    return accountOf(this.options.member, this.record, this.archive);
  }

  /** Its data and its minute. */
  stored(): { data: unknown; minute: number } {
    const { state, minute } = this.newest;
    return { data: this.options.member.agent.dataOf?.(state), minute };
  }

  /** Throws `StoredStateError` if a start would refuse the footing. */
  check({ member, basis }: Footing): void {
    refuseChanges(member, this.options.basis, basis, this.newest);
  }

  /** Goes on as after a restart with that scenario, but is never out of reach. Check it first, with no wait between. */
  async adopt(footing: Footing): Promise<void> {
    const known = othersOf(this.options);
    this.options = { ...this.options, ...footing };
    this.recorder.adopt(footing.member, footing.basis);
    this.pacer.adopt(footing.member, footing);
    this.isUprooted = true;
    this.wake();
    await this.link.meet(othersOf(footing).filter((id) => !known.includes(id)));
  }

  /** Runs until `stop`, once only. Rejects if the agent cannot go on, as when it is fenced off. */
  async run(onProgress: () => void = () => {}): Promise<void> {
    const abandoned = once(this.stopping.signal, 'abort').then(() =>
      sleep(STOP_GRACE_MS, undefined, { ref: false }),
    );
    try {
      if (!this.isStopping()) await Promise.race([this.work(onProgress), abandoned]);
    } finally {
      this.stop();
      this.outbox.close();
      await this.link.close();
    }
  }

  stop(): void {
    this.stopping.abort();
    this.wake();
  }

  private isStopping(): boolean {
    return this.stopping.signal.aborted;
  }

  private async work(onProgress: () => void): Promise<void> {
    await this.begin();
    let upkeepAtMs = performance.now() + UPKEEP_INTERVAL_MS;
    let wasSettled = false;
    while (!this.isStopping()) {
      await this.take(this.dueWork());
      const { settled } = this.pacer.pace(this.record, Date.now());
      if (settled && !wasSettled) this.log.info('the system has settled');
      wasSettled = settled;
      onProgress();
      if (performance.now() >= upkeepAtMs) {
        // Checked first, so that a copy which has been replaced does not repeat an old status.
        await this.link.journal.confirmOwner();
        await this.pacer.repeatForLatecomers(this.record);
        upkeepAtMs = performance.now() + UPKEEP_INTERVAL_MS;
      }
      await this.rest(upkeepAtMs - performance.now());
    }
  }

  private async begin(): Promise<void> {
    const { messages: unsent, bundle, resumed, isMigrated } = this.recovered;
    // So that nothing in the new format is ever stored beside a journal in the old one.
    if (isMigrated) await this.recorder.store({ record: this.record, changes: [], messages: unsent }, bundle);
    await this.moveToArchive(bundle);
    const first = runBatch(this.options.member, this.record, [
      { type: 'start' },
      ...(this.record.isBehind ? [] : this.ownFile()),
    ]);
    await this.commit({ ...first, messages: [...unsent, ...first.messages] });
    this.log.info({ resumed, resent: unsent.length }, 'agent started');
    await this.link.listen({
      onDelivery: (delivery) => {
        if (this.waiting.length < MOST_WAITING_WORK) this.add({ type: 'delivery', ...delivery });
      },
      onReport: (report, answer) => {
        if (this.waiting.length < MOST_WAITING_WORK)
          this.add({ type: 'report', report, time: new Date().toISOString(), answer });
      },
      onStatus: (agent, status) => {
        if (!status) this.log.warn({ peer: agent }, 'unreadable status ignored');
        this.pacer.hear(agent, status);
        this.wake();
      },
    });
  }

  /** One that is behind takes it in once it has caught up, so that an edit holds from the present. */
  private ownFile(): Work[] {
    const { file } = this.options;
    const answer = (receipt: Receipt) => {
      this.fileRefusal = receipt.outcome === 'stored' ? undefined : `${file?.source}: ${receipt.cause}`;
      if (receipt.outcome === 'stored')
        this.log.info({ effect: receipt.effect }, 'edited data file taken in');
      else this.log.error({ reason: this.fileRefusal }, 'data file refused; going on with the stored data');
    };
    return file ? [{ type: 'file', file, time: new Date().toISOString(), answer }] : [];
  }

  private add(work: Work): void {
    this.waiting.push(work);
    this.wake();
  }

  private timerAtMs(): number {
    return this.options.member.agent.wakeAtMs(this.record.state) ?? Infinity;
  }

  /** The move comes first, since it was worked out from the record as it is now. */
  private dueWork(): Work[] {
    if (this.isUprooted) {
      this.isUprooted = false;
      return [{ type: 'start' }];
    }
    const move = this.pacer.nextMove(this.record, Date.now());
    const timer: Work[] = this.timerAtMs() <= Date.now() ? [{ type: 'timer' }] : [];
    return [
      ...(typeof move === 'number' ? [] : [move, ...(move.type === 'caughtUp' ? this.ownFile() : [])]),
      ...this.waiting.splice(0, MOST_STEPS_PER_WRITE),
      ...timer,
    ];
  }

  private async rest(longestMs: number): Promise<void> {
    const move = this.pacer.nextMove(this.record, Date.now());
    const dueInMs = typeof move === 'number' ? Math.min(move, this.timerAtMs()) - Date.now() : 0;
    if (!this.isStopping() && !this.isUprooted && this.waiting.length === 0 && dueInMs > 0) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, Math.max(0, Math.min(longestMs, dueInMs)));
      });
      clearTimeout(timer);
    }
    // On the in-process bus nothing else would let signals, timers and solver results in.
    await nextTurn();
  }

  private async take(works: readonly Work[]): Promise<void> {
    await this.commit(
      runBatch(this.options.member, this.record, works, this.pacer.limits(this.record, Date.now())),
    );
    for (const work of works) if (work.type === 'delivery') work.acknowledge();
  }

  private async commit(batch: Batch): Promise<void> {
    const { record, messages, archive: entries, solves, notes, setAside } = batch;
    const bundle = { first: this.record.archived, entries };
    this.newest = record;
    await this.recorder.store(batch, bundle);
    this.record = record;
    this.archive?.add(entries);
    if (entries.length > 0) await this.moveToArchive(bundle);
    // Before the messages, so that nobody acts on one while our last word is still "idle".
    await this.pacer.publish(statusOf(this.options.member, record));
    for (const message of messages) this.outbox.add(message);
    for (const answer of batch.answers) answer();
    this.options.observer?.(batch, () => this.account(), Date.now());
    for (const request of solves) void this.solve(request);
    for (const { text, fields } of notes) this.log.info(fields, text);
    for (const { delivery, reason } of setAside) {
      this.log.warn({ sender: delivery.sender, reason }, 'message set aside');
      await this.link.keepAside(delivery, reason).catch((error: unknown) => {
        this.log.warn({ reason: causeOf(error) }, 'no copy of that message could be kept');
      });
    }
  }

  private async moveToArchive(bundle: Bundle): Promise<void> {
    if ((await this.link.extendArchive(bundle)) === endOf(bundle)) return;
    // A longer archive is no fault if another copy of the agent has gone on.
    await this.link.journal.confirmOwner();
    throw mismatchedArchive(this.options.member.agent.id);
  }

  private async solve(request: SolveRequest): Promise<void> {
    try {
      this.add({ type: 'solved', job: request.id, outcome: await this.options.solve(request) });
    } catch (error) {
      if (this.isStopping()) return;
      this.log.warn({ job: request.id, reason: causeOf(error) }, 'solve failed');
      this.add({ type: 'solveFailed', job: request.id, cause: causeOf(error) });
    }
  }
}
