import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

export interface Access {
  readonly host: string;
  /** Further names that it may be reached by, such as that of a proxy. */
  readonly hostNames: readonly string[];
  readonly viewToken?: string;
  readonly commandToken?: string;
}

const LEAST_TOKEN_LENGTH = 16;
const REQUESTS_PER_SECOND = 20;
const BURST = 100;
const MOST_ADDRESSES = 10_000;

const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));

/** Why a monitor must not start with these settings, if it must not. */
export function findAccessFault({ host, hostNames, viewToken, commandToken }: Access): string | null {
  if ([viewToken, commandToken].some((token) => token !== undefined && token.length < LEAST_TOKEN_LENGTH))
    return `a token must have at least ${LEAST_TOKEN_LENGTH} characters`;
  if (viewToken !== undefined && viewToken === commandToken)
    return 'the two tokens must differ, or every viewer could command';
  const outside = [host, ...hostNames].find((each) => !isLoopback(each));
  return outside !== undefined && (viewToken ?? commandToken) === undefined
    ? `${outside} is not loopback, so it needs a token`
    : null;
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

const matches = (given: string | null, token: string | undefined): boolean =>
  given !== null && token !== undefined && timingSafeEqual(digestOf(given), digestOf(token));

const parsed = (text: string): URL | null => (URL.canParse(text) ? new URL(text) : null);

/** Decides who may reach the monitor, and what they may do. */
export class AccessControl {
  readonly #buckets = new Map<string, { requests: number; atMs: number }>();

  constructor(private readonly access: Access) {}

  /** A page of another origin must not use a viewer's browser, by its own origin or by pointing its name here. */
  findOriginFault({ headers: { host = '', origin } }: IncomingMessage): string | null {
    const own = parsed(`http://${host}`);
    const name = own?.hostname.replace(/^\[|\]$/g, '') ?? '';
    const { host: address, hostNames } = this.access;
    const isListed = [address, ...hostNames].some((each) => each.toLowerCase() === name);
    if (!isListed && !isLoopback(name) && (isLoopback(address) || isIP(name) === 0))
      return 'This monitor is not known by that name. Start it with --allow-host.';
    return origin === undefined || parsed(origin)?.host === own?.host
      ? null
      : 'Pages of other sites may not use this monitor.';
  }

  rightsOf(
    request: IncomingMessage,
    tokenInLink: string | null = null,
  ): { mayView: boolean; mayCommand: boolean } {
    const { viewToken, commandToken } = this.access;
    if ((viewToken ?? commandToken) === undefined) return { mayView: true, mayCommand: true };
    const given = /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? tokenInLink;
    const mayCommand = matches(given, commandToken);
    const isOpen = viewToken === undefined && [this.access.host, ...this.access.hostNames].every(isLoopback);
    return { mayView: isOpen || mayCommand || matches(given, viewToken), mayCommand };
  }

  /** A token bucket for each address. */
  isTooFrequent({ socket }: IncomingMessage, nowMs: number): boolean {
    const address = socket.remoteAddress ?? '';
    const { requests, atMs } = this.#buckets.get(address) ?? { requests: BURST, atMs: nowMs };
    const left = Math.min(BURST, requests + (REQUESTS_PER_SECOND * (nowMs - atMs)) / 1000);
    if (this.#buckets.size >= MOST_ADDRESSES) this.#buckets.clear();
    this.#buckets.set(address, { requests: left < 1 ? left : left - 1, atMs: nowMs });
    return left < 1;
  }
}
