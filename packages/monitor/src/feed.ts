import * as z from 'zod';

const atMs = z.number();
const name = z.string().max(256);

/** What agents tell monitors, by topic. Fields that a later release adds are passed on. */
export const feedSchemas = {
  log: z.object({
    atMs,
    messages: z.array(z.looseObject({ type: name, from: name, to: name, minute: z.int() })),
    deals: z.array(z.object({ negotiation: name, peer: name, saving: z.number() })),
  }),
  pulse: z.object({
    atMs,
    status: z.object({
      agent: name,
      idle: z.boolean(),
      planVersion: z.int(),
      peerVersions: z.record(z.string(), z.int()),
      minute: z.int(),
      nextEventAt: z.int().nullable(),
      awaits: z.array(z.string()).readonly().nullish(),
      isAway: z.boolean().optional(),
    }),
    unconfirmed: z.array(z.object({ negotiation: name, peer: name })),
    /** One for each department that the agent plans. */
    departments: z.array(
      z.object({ id: name, hasPlan: z.boolean(), cost: z.number(), problems: z.array(z.string()) }),
    ),
  }),
  plan: z.object({
    atMs,
    plans: z.array(z.object({ agent: name, report: z.looseObject({ kind: name }), before: z.unknown() })),
  }),
};

export type Feed = { [Topic in keyof typeof feedSchemas]: z.infer<(typeof feedSchemas)[Topic]> };

/** An agent publishes a heartbeat, on the topic `pulse`, at least this often. */
export const HEARTBEAT_INTERVAL_MS = 1_500;
