/** An unanswered request is sent again after this long. */
export const RESEND_MS = 1_000;

/** To a contractor that has said it is still pricing. Asking more often only adds to its load. */
export const PENDING_RESEND_MS = 3_000;

/** Repeats to a peer that stays away slow down to this, so that its inbox stays small. */
const LONGEST_RESEND_MS = 30_000;

/** A peer that says nothing for this long is no longer waited for. */
export const SILENCE_MS = 6_000;

/** With a bid in hand, a manager waits this long for a contractor that is still pricing. */
export const PATIENCE_MS = 15_000;

/** A definitive bid holds its resources this long: enough for the manager's patience and its own pricing. */
export const HOLD_MS = 30_000;

/** The first seeded pause before a call that had to yield is tried again. */
export const RETRY_PAUSE_MS = 200;

/** The longest seeded pause before a call that is not urgent. */
export const TURN_TAKING_MS = 100;

/** How often one contractor is invited to better its pre-bid. */
export const REBID_CAP = 2;

/** One call goes to this many peers, the most responsive first. The rest are asked if the need remains. */
export const FAN_OUT = 6;

/** With each peer, so many commitments are remembered after they were kept. */
export const MOST_KEPT = 200;

/** Further calls of one manager are declined. Parley's own agents have a few open at most. */
export const MOST_TENDERS = 100;

export const backOffMs = (firstMs: number, attempts: number): number =>
  Math.min(LONGEST_RESEND_MS, firstMs * (1 << Math.min(attempts, 16)));
