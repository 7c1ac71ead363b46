import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serverProgram as program } from '../../../test/support/broker.ts';
import { findNatsServer, startPrivateServer } from '../src/index.ts';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'parley-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

test('the setting comes before any installed server, and a wrong one is refused', () => {
  expect(findNatsServer({ PARLEY_NATS_SERVER: process.execPath })).toBe(process.execPath);
  expect(findNatsServer({ PARLEY_NATS_SERVER: 'none' })).toBeNull();
  expect(() => findNatsServer({ PARLEY_NATS_SERVER: dirname(process.execPath) })).toThrow('not a program');
});

test('a program that is no server is reported', async () => {
  const starting = startPrivateServer({ program: process.execPath, storeFolder: newFolder() });
  await expect(starting).rejects.toThrow('did not start');
});

describe.skipIf(!program)('a private server', () => {
  test('listens on loopback, and has its store to itself until it stops', async () => {
    const storeFolder = newFolder();
    const server = await startPrivateServer({ program, storeFolder });
    onTestFinished(() => server.stop());
    expect(server.url).toMatch(/^nats:\/\/127\.0\.0\.1:\d+$/);
    await expect(startPrivateServer({ program, storeFolder })).rejects.toThrow('is in use');
    await server.stop();
    await (await startPrivateServer({ program, storeFolder })).stop();
  });
});
