import type { Frame, Hello } from '../../frames.ts';
import { fold, type Run, resumeRun } from '../model/run.ts';
import { currentToken, keepToken } from './token.ts';

const TOKEN_REFUSED = 4401;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 8000;

/** Follows the monitor's websocket. After a break it resumes from the last frame that it has. */
export class LiveFeed {
  run: Run | null = null;
  connection: 'connecting' | 'open' | 'down' | 'refused' = 'connecting';
  #socket: WebSocket | null = null;
  #retryMs = FIRST_RETRY_MS;
  #retryTimer: number | undefined;

  constructor(private readonly onChange: () => void) {}

  connect(): void {
    this.stop();
    const socket = new WebSocket(this.#address());
    socket.onmessage = ({ data }) => this.#take(JSON.parse(data));
    socket.onclose = ({ code }) => this.#lose(code);
    this.#socket = socket;
  }

  signIn(token: string): void {
    keepToken(token);
    this.connect();
  }

  stop(): void {
    clearTimeout(this.#retryTimer);
    if (!this.#socket) return;
    this.#socket.onmessage = null;
    this.#socket.onclose = null;
    this.#socket.close();
  }

  #address(): string {
    const query = new URLSearchParams();
    const token = currentToken();
    if (token) query.set('token', token);
    if (this.run && this.run.seq >= 0) {
      query.set('run', this.run.hello.run);
      query.set('after', String(this.run.seq));
    }
    return `${location.protocol === 'https:' ? 'wss' : 'ws'}://${location.host}/ws?${query}`;
  }

  #take(frame: Hello | Frame): void {
    if (frame.type === 'hello') {
      this.run = resumeRun(this.run, frame);
      this.connection = 'open';
      this.#retryMs = FIRST_RETRY_MS;
    } else if (this.run) {
      fold(this.run, frame);
    }
    this.onChange();
  }

  #lose(code: number): void {
    this.connection = code === TOKEN_REFUSED ? 'refused' : 'down';
    if (this.connection === 'down') {
      // The jitter keeps all viewers of a restarted monitor from asking for its history at once.
      this.#retryTimer = setTimeout(() => this.connect(), this.#retryMs * (0.75 + Math.random() / 2));
      this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
    }
    this.onChange();
  }
}
