import { createHash } from 'node:crypto';
import type { FeedTopic } from '../live/bus.ts';

const digestOf = (...texts: string[]): string =>
  createHash('sha256').update(JSON.stringify(texts)).digest('hex').slice(0, 16);

/** A plain name is its own subject token. Any other gets a digest, after a mark that no plain name holds. */
export function tokenOf(name: string): string {
  if (/^[\w-]{1,64}$/.test(name)) return name;
  return `${name.replace(/[^\w-]/g, '').slice(0, 24)}~${digestOf(name)}`;
}

export interface Address {
  /** A digest, because it becomes a folder name: short, and distinct even where case is ignored. */
  readonly stream: string;
  readonly subject: string;
  readonly description: string;
}

/**
 * Every subject and stream of one system. Each subject has one writer, named by its last token, so a
 * server with accounts can export and import the same subjects without renaming them.
 */
export class Names {
  private readonly root: string;

  constructor(private readonly system: string) {
    this.root = `parley.${tokenOf(system)}`;
  }

  /** Without `from`, the subject covers all senders. */
  inbox(agent: string, from?: string): Address {
    return this.owned('inbox', agent, from === undefined ? '.*' : `.${tokenOf(from)}`);
  }

  state(agent: string): Address {
    return this.owned('state', agent);
  }

  archive(agent: string): Address {
    return this.owned('archive', agent);
  }

  aside(agent: string): Address {
    return this.owned('aside', agent);
  }

  /** Without `agent`, the subject covers all of them. */
  status(agent?: string): Address {
    return {
      stream: `parley_status_${digestOf(this.system)}`,
      subject: `${this.root}.status.${agent === undefined ? '*' : tokenOf(agent)}`,
      description: `Parley system ${tokenOf(this.system)}: statuses`,
    };
  }

  /** For requests; no stream takes it. */
  events(agent: string): string {
    return `${this.root}.events.${tokenOf(agent)}`;
  }

  /** Likewise. No other account can reach it, so a monitor cannot override. */
  overrides(agent: string): string {
    return `${this.root}.overrides.${tokenOf(agent)}`;
  }

  /** Likewise, for a department's data. It is compressed, and may be larger than an event. */
  revisions(agent: string): string {
    return `${this.root}.revisions.${tokenOf(agent)}`;
  }

  /** Without `department`, the subject covers all that its stream takes. */
  feed(topic: FeedTopic, department?: string): Address {
    const purpose = topic === 'log' ? 'log' : 'view';
    return {
      stream: `parley_${purpose}_${digestOf(this.system)}`,
      subject: `${this.root}.${purpose}.${department === undefined ? '*.*' : `${topic}.${tokenOf(department)}`}`,
      description: `Parley system ${tokenOf(this.system)}: ${purpose} for monitors`,
    };
  }

  private owned(purpose: string, agent: string, suffix = ''): Address {
    return {
      stream: `parley_${purpose}_${digestOf(this.system, agent)}`,
      subject: `${this.root}.${purpose}.${tokenOf(agent)}${suffix}`,
      description: `Parley system ${tokenOf(this.system)}: ${purpose} of ${tokenOf(agent)}`,
    };
  }
}
