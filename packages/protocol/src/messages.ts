import * as z from 'zod';

export const MESSAGE_VERSION = 1;

/** The scenario's clock while the first plans are drafted. Nothing has started or been published yet. */
export const BEFORE_START = -1;

const count = z.int().nonnegative();
const name = z.string().min(1).max(256);

/** A bundle, won or lost whole. Items are the domain's own and are checked by its schema. */
const bid = z.object({
  /** What the contractor would provide. */
  gives: z.array(z.unknown()),
  /** What the manager would provide. */
  takes: z.array(z.unknown()),
  /** Earlier commitments between the two that the deal would end. */
  ends: z.array(name),
  /** The change in the contractor's real cost. */
  price: z.number(),
  /** What the bundle saves the manager, going by its call. */
  worth: z.number(),
  /** The contractor's cost of change. It ranks bids and is no part of any real cost. */
  upset: z.number().nonnegative(),
});

const negotiation = z.string().regex(/^.{1,64}#([a-z]{1,16}-)?[1-9]\d{0,14}$/u);

/** A reply repeats the `turn` of the request, so that a late one cannot answer a newer request. */
const exchange = { negotiation, turn: count };

/** `basis` is the plan version that was priced, which a repeated reply may have outlived. */
const answer = { ...exchange, basis: count };

const detail = z.string().nullable();
const keptSince = z.int().nullable();
const outcome = z.enum(['final', 'void']);

const bodies = {
  Announce: {
    ...exchange,
    openedAtMs: z.number(),
    binding: z.boolean(),
    joint: name.optional(),
    task: z.unknown(),
  },
  PreBid: { ...answer, bid },
  PreAccept: exchange,
  PreReject: { ...exchange, toBeat: z.number() },
  DefinitiveBid: { ...answer, bid },
  DefinitiveAccept: exchange,
  DefinitiveReject: { negotiation },
  Decline: { ...answer, reason: z.enum(['noGain', 'noBetter', 'busy']) },
  Pending: exchange,
  Confirmed: exchange,
  Lapsed: exchange,
  Release: { notice: count, commitment: name, reason: z.string() },
  Details: { notice: count, details: z.array(z.object({ commitment: name, detail: z.string() })) },
  Decision: { notice: count, joint: name, outcome },
  Bulletin: { notice: count, content: z.unknown() },
  /** `outcome` is of a chain. */
  Overruled: { notice: count, negotiation, outcome: outcome.optional() },
  Noted: { notice: count },
  Reconcile: { epoch: z.number(), trustedMs: z.number(), known: z.array(name), keptSince },
  /** The commitments that the asker lacks, as the sender has them, and the ids that the sender lacks. */
  Reconciled: {
    epoch: z.number(),
    missing: z.array(
      z.object({ id: name, role: z.enum(['provider', 'receiver']), item: z.unknown(), detail }),
    ),
    unknown: z.array(name),
    details: z.array(z.object({ commitment: name, detail })),
    keptSince,
    noticesTaken: count,
    noticesNoted: count,
  },
  Consult: { inquiry: count, content: z.unknown() },
  Advice: { inquiry: count, content: z.unknown() },
  Ping: {},
  Pong: {},
  /** Never sent. It stands in for a message that cannot be read, and that its sender would repeat until answered. */
  Unreadable: {
    sentAs: z.string(),
    notice: count.optional(),
    negotiation: negotiation.optional(),
    turn: count.optional(),
  },
};

/** Stamped by the host. */
const postmark = z.object({
  version: z.literal(MESSAGE_VERSION),
  from: name,
  serial: count,
  minute: z.int().min(BEFORE_START),
});

/** Stamped by the negotiator. */
const address = z.object({
  to: name,
  planVersion: count,
  /** The receiver's plan version, as far as the sender knows. */
  heard: count,
  /** The sender's calls with lower numbers are closed to the receiver, who may forget them. */
  oldestOpen: count,
  /** At that plan version the sender has left, or has yet to join. */
  isAway: z.boolean().optional(),
});

type Bodies = typeof bodies;
type MessageType = keyof Bodies;

export type Body<Type extends MessageType = MessageType> = {
  [Each in Type]: { type: Each } & { [Field in keyof Bodies[Each]]: z.infer<Bodies[Each][Field]> };
}[Type];

export type Notice = Body<'Release' | 'Details' | 'Decision' | 'Bulletin' | 'Overruled'>;
export type Outgoing = z.infer<typeof address> & Body;
export type Message = z.infer<typeof postmark> & Outgoing;

export interface Bid<Item = unknown> extends z.infer<typeof bid> {
  gives: Item[];
  takes: Item[];
}

/** A message that cannot be taken. Hosts log it and set it aside. */
export class UnreadableMessageError extends Error {
  override name = 'UnreadableMessageError';
}

export function parseOrRefuse<Value>(schema: z.ZodType<Value>, input: unknown, what: string): Value {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new UnreadableMessageError(`${[what, ...(issue?.path ?? [])].join('.')}: ${issue?.message}`);
}

const envelope = z.object({ ...postmark.shape, ...address.shape, type: z.string() });
const bodySchemas = new Map(Object.entries(bodies).map(([type, shape]) => [type, z.object(shape)]));

/** Unknown fields are dropped, so that a later release may add some without a new version. */
export function parseMessage(input: unknown): Message {
  const head = parseOrRefuse(envelope, input, 'message');
  const schema = bodySchemas.get(head.type);
  if (!schema) throw new UnreadableMessageError(`unknown message type "${head.type.slice(0, 40)}"`);
  return { ...head, ...parseOrRefuse<object>(schema, input, head.type) } as Message;
}

/** What is left of a message that cannot be read. @throws UnreadableMessageError if no answer is due to it. */
export function parseUnreadable(input: unknown): Message {
  const { type } = parseOrRefuse(envelope, input, 'message');
  parseOrRefuse(z.union([z.object({ notice: count }), z.object(exchange)]), input, type);
  return parseMessage({ ...(input as object), type: 'Unreadable', sentAs: type });
}

export const isHandshake = ({ type }: Body): boolean => type === 'Reconcile' || type === 'Reconciled';

export const negotiationId = (manager: string, series: string, serial: number): string =>
  `${manager}#${series && `${series}-`}${serial}`;

/** Of a joint deal's id, or of the id of a commitment that a chain has made. */
export const isJointId = (id: string): boolean => id.includes('#joint-');

export function splitNegotiationId(id: string): { manager: string; serial: number } {
  const mark = id.lastIndexOf('#');
  return {
    manager: id.slice(0, mark),
    serial: Number(
      id
        .slice(mark + 1)
        .split('-')
        .at(-1),
    ),
  };
}

/** What ranks a bid before friendship: the saving it promises, less the change it causes. */
export const meritOf = (offer: Bid): number => offer.worth - offer.price - offer.upset;
