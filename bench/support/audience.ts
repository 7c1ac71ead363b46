import { once } from 'node:events';
import { WebSocket } from 'ws';

const [url, count] = process.argv.slice(2);

async function connect(): Promise<{ socket: WebSocket; frames: number }> {
  // The first frame is the hello.
  const viewer = { socket: new WebSocket(`${url}ws`, { skipUTF8Validation: true }), frames: -1 };
  viewer.socket.on('message', () => {
    viewer.frames += 1;
  });
  await once(viewer.socket, 'open');
  return viewer;
}

const viewers = await Promise.all(Array.from({ length: Number(count) }, connect));
(await connect()).socket.on('error', () => {}).pause();
process.on('message', () => process.send?.(Math.min(...viewers.map(({ frames }) => frames))));
process.send?.('ready');
