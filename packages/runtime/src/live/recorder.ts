import { isDeepStrictEqual } from 'node:util';
import { type Member, statusOf } from '../record.ts';
import { accountOf } from '../result.ts';
import type { Batch } from './batch.ts';
import type { Bundle, Journal, Snapshot } from './bus.ts';
import type { Outbox } from './outbox.ts';

/** Bounds the journal, and with it the time that a restart takes. */
const CHANGES_PER_SNAPSHOT = 100;

/** An account costs a full evaluation, so a busy agent gives one no more often than this. */
const ACCOUNT_INTERVAL_MS = 1_000;

/** Decides what each write holds. The first is always a snapshot, which fences off any earlier copy. */
export class Recorder {
  private changesSinceSnapshot = Infinity;
  private accountAtMs = -Infinity;
  private accountIsBehind = false;
  private crew: readonly string[] = [];

  constructor(
    private member: Member,
    private basis: Snapshot['basis'],
    private readonly journal: Journal,
    private readonly outbox: Outbox,
  ) {}

  adopt(member: Member, basis: Snapshot['basis']): void {
    this.member = member;
    this.basis = basis;
    this.changesSinceSnapshot = Infinity;
  }

  /** Writes nothing if there is nothing new. */
  async store(
    { record, changes, messages }: Pick<Batch, 'record' | 'changes' | 'messages'>,
    bundle: Bundle,
  ): Promise<void> {
    const { member, basis, outbox } = this;
    const crew = member.agent.crewOf?.(record.state) ?? [];
    // Only a snapshot names the crew, and a backup must find all of it.
    const isSnapshot =
      this.changesSinceSnapshot >= CHANGES_PER_SNAPSHOT || !isDeepStrictEqual(crew, this.crew);
    const accountIsDue = performance.now() - this.accountAtMs >= ACCOUNT_INTERVAL_MS;
    const isNew = changes.length > 0 || messages.length > 0 || (this.accountIsBehind && accountIsDue);
    if (!isNew && !isSnapshot) return;
    // The account goes in the same write, so no crash can leave an idle agent with an old one.
    const wantsAccount = isSnapshot || accountIsDue || statusOf(member, record).idle;
    const account = wantsAccount ? accountOf(member, record) : null;
    await this.journal.append(
      isSnapshot
        ? {
            type: 'snapshot',
            basis,
            crew,
            record,
            messages: [...outbox.unsent(), ...messages],
            bundle,
            account,
          }
        : { type: 'change', changes, unsentFrom: outbox.unsentFrom(), messages, bundle, account },
    );
    this.changesSinceSnapshot = isSnapshot ? 0 : this.changesSinceSnapshot + 1;
    this.crew = crew;
    this.accountIsBehind = !wantsAccount;
    if (wantsAccount) this.accountAtMs = performance.now();
  }
}
