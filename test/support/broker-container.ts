import { freePorts } from './broker-ports.ts';

const IMAGE = 'nats:2.14.0';

export async function hasDockerEngine() {
  try {
    const { getContainerRuntimeClient } = await import('testcontainers');
    await getContainerRuntimeClient();
    return true;
  } catch {
    return false;
  }
}

export async function startContainer(config) {
  const { GenericContainer, Wait } = await import('testcontainers');
  // A fixed port, because Docker would pick another at each restart.
  const [port] = await freePorts(1);
  class LoopbackContainer extends GenericContainer {
    async beforeContainerCreated() {
      this.hostConfig.PortBindings = { '4222/tcp': [{ HostIp: '127.0.0.1', HostPort: String(port) }] };
    }
  }
  const container = await new LoopbackContainer(IMAGE)
    .withExposedPorts({ container: 4222, host: port })
    .withCopyContentToContainer([{ content: config, target: '/test.conf' }])
    .withCommand(['--config', '/test.conf', '--jetstream', '--store_dir', '/store'])
    .withWaitStrategy(Wait.forLogMessage('Server is ready'))
    .start();
  return {
    url: `nats://127.0.0.1:${port}`,
    restart: () => container.restart({ timeout: 0 }),
    stop: async () => void (await container.stop()),
  };
}
