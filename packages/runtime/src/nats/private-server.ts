import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { BrokerError, causeOf } from '../live/errors.ts';

const START_TIMEOUT_MS = 60_000;
const STOP_GRACE_MS = 5_000;

/** Its input closes however the parent ends, even by SIGKILL, which no handler in the parent would see. */
const GUARD_SCRIPT = "process.stdin.on('close', () => process.kill(Number(process.argv[1]))).resume()";

export interface PrivateServerOptions {
  readonly program: string;
  readonly storeFolder: string;
  /** A free one by default. */
  readonly port?: number;
  readonly configFile?: string;
}

export interface PrivateServer {
  readonly url: string;
  /** Resolves when the server has ended, for whatever reason. */
  readonly ended: Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

function runningOwnerOf(lockFile: string): number | null {
  try {
    const owner = Number.parseInt(readFileSync(lockFile, 'utf8'), 10);
    return owner > 0 && process.kill(owner, 0) ? owner : null;
  } catch {
    return null;
  }
}

/** The server does not lock its store, and two servers on one store would ruin it. */
function lockStore(folder: string): () => void {
  const lockFile = join(folder, 'parley.pid');
  const owner = runningOwnerOf(lockFile);
  if (owner !== null) {
    throw new BrokerError(
      `The store folder ${folder} is in use by process ${owner}. If that is not Parley, delete ${lockFile}.`,
    );
  }
  const unlock = () => rmSync(lockFile, { force: true });
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    unlock();
    writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
  } catch (error) {
    throw new BrokerError(`Cannot use ${folder} as the store folder: ${causeOf(error)}.`);
  }
  return unlock;
}

function endWithThisProcess(server: ChildProcess): void {
  if (server.pid === undefined) return;
  const guard = spawn(process.execPath, ['-e', GUARD_SCRIPT, String(server.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    windowsHide: true,
  });
  guard.once('error', () => server.kill());
  server.once('exit', () => guard.kill());
}

function addressWhenReady(server: ChildProcess, serverLog: Readable, program: string): Promise<string> {
  return new Promise((resolve, reject) => {
    let address: string | undefined;
    let lastLine = 'it ended without a word';
    const fail = (cause: string) => reject(new BrokerError(`${program} did not start: ${cause}`));
    setTimeout(() => fail('it was not ready in time'), START_TIMEOUT_MS).unref();
    server.once('error', (error) => fail(error.message));
    server.once('close', () => fail(lastLine));
    createInterface({ input: serverLog }).on('line', (line) => {
      lastLine = line;
      address ??= /Listening for client connections on (\S+)/.exec(line)?.[1];
      if (address && line.includes('Server is ready')) resolve(address);
    });
  });
}

/** Starts a JetStream server on loopback that ends when this process does. */
export async function startPrivateServer(options: PrivateServerOptions): Promise<PrivateServer> {
  const { program, storeFolder, port = -1, configFile } = options;
  const unlock = lockStore(storeFolder);
  const flags = ['--jetstream', '--store_dir', storeFolder, '--addr', '127.0.0.1', '--port', String(port)];
  // Detached, so that Ctrl-C leaves it running until the agents have stopped.
  const server = spawn(program, configFile ? ['--config', configFile, ...flags] : flags, {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    windowsHide: true,
  });
  endWithThisProcess(server);
  const ended = new Promise((resolve) => server.once('close', resolve)).then(unlock);
  async function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    server.kill(signal);
    const timer = setTimeout(() => server.kill('SIGKILL'), STOP_GRACE_MS);
    await ended;
    clearTimeout(timer);
  }
  try {
    return { url: `nats://${await addressWhenReady(server, server.stderr, program)}`, ended, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
