import * as z from 'zod';

export const MOST_OVERRIDES_LISTED = 1000;

/** An operator's word on an award that its contractor has left unconfirmed. */
export const overrideSchema = z.object({
  negotiation: z.string().max(256),
  outcome: z.enum(['stands', 'void']),
  reason: z.string().min(1).max(1000),
  by: z.string().max(256),
});

export type Override = z.infer<typeof overrideSchema>;

export interface RecordedOverride extends Override {
  readonly peer: string;
  readonly minute: number;
  /** On the real clock, in ISO 8601. */
  readonly time: string;
}
