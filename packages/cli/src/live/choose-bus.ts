import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BrokerError, type Bus, findNatsServer, InProcessBus, startPrivateServer } from '@parley/runtime';

export interface ChosenBus {
  readonly bus: Bus;
  /** Rejects if a private server ends unasked, since nothing would bring it back. */
  readonly lost: Promise<never>;
  close(): Promise<void>;
}

const tell = (line: string): void => void process.stderr.write(`${line}\n`);

const withoutServer = (bus: Bus): ChosenBus => ({
  bus,
  lost: new Promise(() => {}),
  close: () => bus.close(),
});

async function freshFolder(): Promise<string> {
  try {
    return await mkdtemp(join(tmpdir(), 'parley-store-'));
  } catch {
    throw new BrokerError(`Cannot make a store folder in ${tmpdir()}. Name one with --store.`);
  }
}

async function withPrivateServer(
  program: string,
  storeFolder: string,
  connect: (url: string) => Promise<Bus>,
): Promise<ChosenBus> {
  const server = await startPrivateServer({ program, storeFolder });
  tell(`Started a private NATS server at ${server.url}, with its store in ${storeFolder}`);
  const bus = await connect(server.url).catch(async (error: unknown) => {
    await server.stop();
    throw error;
  });
  const lost = server.ended.then(() => {
    throw new BrokerError(
      `The private NATS server has ended. To resume, run again with --store ${storeFolder}`,
    );
  });
  // It also rejects after `close`, when nobody waits for it.
  lost.catch(() => {});
  return { bus, lost, close: () => bus.close().finally(() => server.stop()) };
}

/** The broker that is named; else a private server, if one is installed; else the in-process bus. */
export async function chooseBus(
  { nats, store }: { nats?: string; store?: string },
  connect: (url: string) => Promise<Bus>,
): Promise<ChosenBus> {
  if (nats !== undefined) return withoutServer(await connect(nats));
  const program = findNatsServer();
  if (program) return withPrivateServer(program, resolve(store ?? (await freshFolder())), connect);
  if (store !== undefined) {
    throw new BrokerError('--store needs nats-server. Install it, or set PARLEY_NATS_SERVER to its path.');
  }
  tell('No nats-server is at hand, so the agents run on the in-process bus and nothing is stored.');
  return withoutServer(new InProcessBus());
}
