import type { Credentials } from './connection.ts';
import { Names, tokenOf } from './names.ts';

/** A department, or the coordinator. Its further agents, such as machines, share its account. */
export interface Party {
  readonly id: string;
  /** Those that may send it messages. */
  readonly partners: readonly string[];
}

type Passage = {
  readonly kind: 'service' | 'stream';
  readonly subject: string;
  readonly owner: string;
  readonly users: readonly string[];
};

/** An agent's token has either no "~" or a digest after it, so none can be this. */
export const MONITOR_ACCOUNT = '~monitor';

/**
 * The `accounts` of a NATS configuration. A subject's last token names its one writer, and only that writer's account
 * can reach it. Permissions within one account would not do, since a reply subject gets round them.
 */
export function accountsFor(
  system: string,
  parties: readonly Party[],
  loginOf: (account: string) => Omit<Credentials, 'authority'>,
): object {
  const names = new Names(system);
  const accounts = [...parties.map(({ id }) => tokenOf(id)), MONITOR_ACCOUNT];
  const passages = parties.flatMap(({ id, partners }): Passage[] => {
    const owner = tokenOf(id);
    return [
      ...partners.map(
        (partner): Passage => ({
          kind: 'service',
          subject: names.inbox(id, partner).subject,
          owner,
          users: [tokenOf(partner)],
        }),
      ),
      // Every department must know when all are at rest.
      {
        kind: 'stream',
        subject: names.status(id).subject,
        owner,
        users: accounts.filter((account) => account !== owner),
      },
      ...(['log', 'pulse', 'plan'] as const).map(
        (topic): Passage => ({
          kind: 'stream',
          subject: names.feed(topic, id).subject,
          owner,
          users: [MONITOR_ACCOUNT],
        }),
      ),
      { kind: 'service', subject: names.events(id), owner, users: [MONITOR_ACCOUNT] },
    ];
  });
  const entryFor = (account: string) => ({
    jetstream: 'enabled',
    users: [loginOf(account)],
    exports: passages
      .filter(({ owner }) => owner === account)
      .map(({ kind, subject, users }) => ({ [kind]: subject, accounts: users })),
    imports: passages
      .filter(({ users }) => users.includes(account))
      .map(({ kind, subject, owner }) => ({ [kind]: { account: owner, subject } })),
  });
  return Object.fromEntries(accounts.map((account) => [account, entryFor(account)]));
}
