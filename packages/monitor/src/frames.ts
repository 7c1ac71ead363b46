import type { Report } from '@parley/protocol';

/** A protocol message as the monitor may see it. Tasks and items are left out if they are private or long. */
export interface DisclosedMessage {
  readonly type: string;
  readonly from: string;
  readonly to: string;
  readonly minute: number;
  /** Such as `icu#12`. The part before `#` is its manager. Messages outside a negotiation have none. */
  readonly negotiation?: string;
  /** A repeat has the same type, ends, negotiation and turn. */
  readonly turn?: number;
  /** For people: what an `Announce` asks for, or what a bid offers. */
  readonly about?: string;
  /** A bid's merit, which ranks it, is its worth less its price and its upset. */
  readonly bid?: { readonly price: number; readonly worth: number; readonly upset: number };
  readonly reason?: string;
  readonly toBeat?: number;
  /** The deal of several parties that a call is a part of, or that a `Decision` ends with its `outcome`. */
  readonly joint?: string;
  readonly outcome?: 'final' | 'void';
}

export interface AgentSummary {
  readonly id: string;
  readonly isAlive: boolean;
  readonly isIdle: boolean;
  readonly hasPlan: boolean;
  readonly cost: number;
  /** For people, such as "3 shifts uncovered". They name nobody. */
  readonly problems: readonly string[];
  /** Awards whose contractor has gone silent, and chains whose manager has. They need a person. */
  readonly unconfirmed: readonly { readonly negotiation: string; readonly peer: string }[];
}

/** What the page shows of a repair, whatever the kind. */
export interface Repair {
  readonly minute: number;
  readonly causes: readonly string[];
  readonly matchUp: number | null;
  readonly cost: number;
  readonly plainCost: number;
  readonly movedCount: number;
  readonly moved: readonly string[];
  readonly explanation: string;
}

/** A kind's report as a frame carries it. */
export type Shared<KindReport extends Report> = Omit<KindReport, 'initialPlan'>;

export interface SharedReport extends Shared<Report> {
  readonly repairs?: readonly Repair[];
}

/** The first frame of every connection. */
export interface Hello {
  readonly type: 'hello';
  /** Frames are numbered within one run of a monitor. If it is not the viewer's last, all comes again. */
  readonly run: string;
  readonly name: string;
  readonly source: 'live' | 'simulation';
  /** If the scenario has a `start`: when minute 0 is. */
  readonly dates?: { readonly startMs: number; readonly timeZone: string };
  readonly mayCommand: boolean;
  /** Some of the frames that this viewer asked for are no longer kept. */
  readonly hasGap: boolean;
  /** The departments, and the coordinator if it has a name. A department's parts go by `DEPARTMENT/PART` in messages. */
  readonly agents: readonly { readonly id: string; readonly kind: string; readonly sharesPlan: boolean }[];
}

export type FrameBody =
  | { readonly type: 'message'; readonly message: DisclosedMessage }
  /** A two-party deal is confirmed. Its saving is as the manager priced it. */
  | { readonly type: 'deal'; readonly negotiation: string; readonly peer: string; readonly saving: number }
  | { readonly type: 'agent'; readonly agent: AgentSummary }
  /** `before` is the plan from just before the last repair or, if there has been none, before its last change. It may be null. */
  | {
      readonly type: 'plan';
      readonly agent: string;
      readonly report: SharedReport;
      readonly before: unknown;
    }
  /** Whenever one of these changes. Minute -1 is the time before the start. The cost is null until all have a plan. */
  | {
      readonly type: 'system';
      readonly settled: boolean;
      readonly minute: number;
      readonly cost: number | null;
    }
  /** Of a simulation. The speed is in messages a second; null is as fast as it goes. */
  | { readonly type: 'control'; readonly isPaused: boolean; readonly speed: number | null };

/** `atMs` is virtual time in a simulation, and the sender's clock when live. */
export type Frame = FrameBody & { readonly seq: number; readonly atMs: number };

/** Frames with a key describe a state, so a later one with the same key replaces them. */
export function stateKeyOf(frame: FrameBody): string | undefined {
  if (frame.type === 'agent') return `agent ${frame.agent.id}`;
  if (frame.type === 'plan') return `plan ${frame.agent}`;
  return frame.type === 'system' || frame.type === 'control' ? frame.type : undefined;
}
