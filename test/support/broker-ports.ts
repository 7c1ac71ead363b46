import { once } from 'node:events';
import { createServer } from 'node:net';

/** A port of our own on which nothing answers, until `release` frees it for a server. */
export async function holdPort() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  server.unref();
  return { port: server.address().port, release: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePorts(count) {
  const held = await Promise.all(Array.from({ length: count }, holdPort));
  await Promise.all(held.map(({ release }) => release()));
  return held.map(({ port }) => port);
}
