import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type WebSocket, WebSocketServer } from 'ws';
import { type Access, AccessControl } from './access-control.ts';
import type { Hello } from './frames.ts';
import type { History } from './history.ts';
import { type Answer, type Commands, failure, ROUTES, readJson } from './routes.ts';
import { Viewer } from './viewer.ts';

const FLUSH_INTERVAL_MS = 25;
const MOST_VIEWERS = 200;
const MOST_INCOMING_BYTES = 1024;
const REQUEST_TIMEOUT_MS = 15_000;
const CLOSING_GRACE_MS = 1_000;
const [CLOSE_GOING_AWAY, CLOSE_NEEDS_TOKEN] = [1001, 4401];

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export interface MonitorOptions extends Access {
  readonly port: number;
  readonly history: History;
  readonly system: Pick<Hello, 'name' | 'source' | 'agents' | 'dates'>;
  readonly commands: Commands;
  readonly document: string;
}

const urlOf = ({ url = '' }: IncomingMessage): URL => new URL(`http://monitor/${url.replace(/^\/+/, '')}`);

/** Serves the page at `/`, frames at `/ws`, and commands under `/api`. */
export class MonitorServer {
  readonly #run = randomUUID();
  readonly #access: AccessControl;
  readonly #viewers = new Set<Viewer>();
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_INCOMING_BYTES });
  readonly #http = createServer({ requestTimeout: REQUEST_TIMEOUT_MS, headersTimeout: REQUEST_TIMEOUT_MS });
  #flushTimer: NodeJS.Timeout | undefined;

  constructor(private options: MonitorOptions) {
    this.#access = new AccessControl(options);
    this.#http.maxConnections = 5 * MOST_VIEWERS;
    this.#http.on(
      'request',
      (request, response) => void this.#serve(request, response).catch(() => response.destroy()),
    );
    this.#http.on('upgrade', (request, stream, head) => this.#upgrade(request, stream, head));
  }

  /** Resolves to the page's address. */
  async listen(): Promise<string> {
    const { host, port } = this.options;
    await once(this.#http.listen(port, host), 'listening');
    this.#flushTimer = setInterval(() => {
      for (const viewer of this.#viewers) viewer.flush(performance.now());
    }, FLUSH_INTERVAL_MS);
    return `http://${host.includes(':') ? `[${host}]` : host}:${(this.#http.address() as AddressInfo).port}/`;
  }

  /** Viewers are greeted anew: their pages connect again, and go on from their last frame. */
  introduce(system: MonitorOptions['system']): void {
    if (JSON.stringify(system) === JSON.stringify(this.options.system)) return;
    this.options = { ...this.options, system };
    for (const socket of this.#sockets.clients) socket.close(CLOSE_GOING_AWAY);
  }

  /** Viewers first get a moment to catch up. */
  async close(): Promise<void> {
    const waitWhile = async (isBusy: () => boolean) => {
      for (let waitedMs = 0; waitedMs < CLOSING_GRACE_MS && isBusy(); waitedMs += FLUSH_INTERVAL_MS)
        await sleep(FLUSH_INTERVAL_MS);
    };
    this.#http.close();
    await waitWhile(() => [...this.#viewers].some((viewer) => !viewer.isUpToDate));
    clearInterval(this.#flushTimer);
    for (const socket of this.#sockets.clients) socket.close(CLOSE_GOING_AWAY);
    await waitWhile(() => this.#sockets.clients.size > 0);
    for (const socket of this.#sockets.clients) socket.terminate();
    this.#http.closeAllConnections();
  }

  #refusalOf(request: IncomingMessage): Answer | null {
    const fault = this.#access.findOriginFault(request);
    if (fault !== null) return failure(403, fault);
    return this.#access.isTooFrequent(request, performance.now())
      ? failure(429, 'Too many requests. Try again in a moment.')
      : null;
  }

  async #answer(request: IncomingMessage): Promise<Answer> {
    const route = ROUTES.get(urlOf(request).pathname);
    if (!route) return failure(404, 'There is nothing at this address.');
    if (request.method !== 'POST') return failure(405, 'This address takes POST alone.');
    const { mayView, mayCommand } = this.#access.rightsOf(request);
    if (!mayCommand) return failure(mayView ? 403 : 401, 'This needs the token for commands.');
    const body = await readJson(request);
    return 'json' in body ? route(body.json, this.options.commands) : body;
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = this.#refusalOf(request);
    // The page holds no data, so it needs no token.
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    if (!refusal && isRead && urlOf(request).pathname === '/') {
      response
        .writeHead(200, { ...HEADERS, 'Content-Type': 'text/html; charset=utf-8' })
        .end(this.options.document);
      return;
    }
    const { status, body } = refusal ?? (await this.#answer(request));
    response
      .writeHead(status, {
        ...HEADERS,
        'Content-Type': 'application/json',
        ...(!request.complete && { Connection: 'close' }),
      })
      .end(JSON.stringify(body));
  }

  #upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on('error', () => stream.destroy());
    const isFull = this.#sockets.clients.size >= MOST_VIEWERS;
    const status =
      this.#refusalOf(request)?.status ?? (urlOf(request).pathname !== '/ws' ? 404 : isFull ? 503 : null);
    if (status === null)
      this.#sockets.handleUpgrade(request, stream, head, (socket) =>
        this.#acceptViewer(request, socket, stream),
      );
    else
      stream.end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
        stream.destroy(),
      );
  }

  #acceptViewer(request: IncomingMessage, socket: WebSocket, stream: Duplex): void {
    const { history, system } = this.options;
    const query = urlOf(request).searchParams;
    const { mayView, mayCommand } = this.#access.rightsOf(request, query.get('token'));
    // It closes by itself after an error, such as a frame that is too large.
    socket.on('error', () => {});
    if (!mayView) {
      // A browser shows a page the code of a close, but not the status of a refused upgrade.
      socket.close(CLOSE_NEEDS_TOKEN, 'a token is needed');
      return;
    }
    const after =
      query.get('run') === this.#run
        ? Math.min(history.lastSeq, Math.max(0, Math.floor(Number(query.get('after'))) || 0))
        : 0;
    const hasGap = after < history.droppedUntil;
    const hello: Hello = { type: 'hello', run: this.#run, ...system, mayCommand, hasGap };
    socket.send(JSON.stringify(hello));
    const viewer = new Viewer(socket, stream, history, after);
    this.#viewers.add(viewer);
    socket.on('close', () => this.#viewers.delete(viewer));
    viewer.flush(performance.now());
  }
}
