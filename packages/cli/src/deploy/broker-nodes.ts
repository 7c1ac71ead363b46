import { resolve } from 'node:path';
import { InputError } from '@parley/documents';
import { printable } from '@parley/kind/text';
import type { Credentials } from '@parley/runtime';

const USUAL_ROUTE_PORT = 6222;
/** Streams have three replicas. */
const LEAST_NODES = 3;

export interface NodeFlags {
  readonly listen: string;
  readonly node?: readonly string[];
  readonly store?: string;
  readonly sync?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsCa?: string;
}

/** Where a node listens for clients, and for the other nodes. */
export interface BrokerNode {
  readonly clients: string;
  readonly routes: string;
}

function parseNode(text: string): BrokerNode | null {
  const [, host, port, routePort = USUAL_ROUTE_PORT] =
    /^([\w.-]+|\[[\da-f:.]+\]):(\d+)(?::(\d+))?$/i.exec(text) ?? [];
  const arePorts = [port, routePort].map(Number).every((each) => each > 0 && each < 2 ** 16);
  return arePorts ? { clients: `${host}:${Number(port)}`, routes: `${host}:${Number(routePort)}` } : null;
}

function refuse(flag: string, text: string, form: string): never {
  throw new InputError(`${flag} ${printable(text)}: expected ${form}, with ports from 1 to 65535`);
}

/** One node, unless `--node` asks for a cluster. */
export function nodesOf({ listen, node: texts }: NodeFlags): BrokerNode[] {
  if (!texts) {
    const node = /:\d+:\d+$/.test(listen) ? null : parseNode(listen);
    return [node ?? refuse('--listen', listen, 'HOST:PORT')];
  }
  const nodes = texts.map((text) => parseNode(text) ?? refuse('--node', text, 'HOST:PORT[:ROUTE_PORT]'));
  if (nodes.length < LEAST_NODES)
    throw new InputError(`--node: a cluster needs at least ${LEAST_NODES} nodes, to outlast the loss of one`);
  const addresses = nodes.flatMap(({ clients, routes }) => [clients, routes]);
  const twice = addresses.find((address, place) => addresses.indexOf(address) < place);
  if (twice)
    throw new InputError(`--node: ${twice} is used twice; give each its own, as HOST:PORT:ROUTE_PORT`);
  return nodes;
}

/** All of a node's settings but the accounts. A cluster's nodes know each other by `routeLogin`. */
export function settingsOf(
  node: BrokerNode,
  nodes: readonly BrokerNode[],
  { store, sync, tlsCert, tlsKey, tlsCa }: NodeFlags,
  routeLogin: Credentials | null,
): object {
  const tls = tlsCert && tlsKey ? { cert_file: resolve(tlsCert), key_file: resolve(tlsKey) } : undefined;
  // A server refuses to reload if it was given its store on the command line.
  const storage = {
    ...(store !== undefined && { store_dir: store }),
    ...(sync && { sync_interval: 'always' }),
  };
  const alone = {
    listen: node.clients,
    jetstream: Object.keys(storage).length > 0 ? storage : 'enabled',
    tls,
  };
  if (!routeLogin) return alone;
  const { user, password } = routeLogin;
  return {
    server_name: `node-${nodes.indexOf(node) + 1}`,
    ...alone,
    cluster: {
      name: 'parley',
      listen: node.routes,
      // A route carries every account's traffic, so it must be no more open than an account is.
      authorization: { user, password },
      tls: tls && { ...tls, ca_file: tlsCa && resolve(tlsCa) },
      routes: nodes
        .filter((other) => other !== node)
        .map(({ routes }) => `nats-route://${user}:${encodeURIComponent(password)}@${routes}`),
    },
  };
}
