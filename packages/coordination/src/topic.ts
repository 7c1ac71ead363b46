import type * as z from 'zod';
import type { CoordinatorSettings } from './settings.ts';

/** What departments have posted with the coordinator, by their ids, and who is looking at it. */
interface Board<Posting> {
  readonly asker: string;
  readonly postings: Readonly<Record<string, Posting>>;
}

/** One thing that a department may ask the coordinator. An inquiry holds a summary, and nothing of a plan. */
export interface Topic<Inquiry = object, Advice = unknown, Posting = unknown> {
  readonly type: string;
  readonly inquiry: z.ZodType<Inquiry>;
  readonly advice: z.ZodType<Advice>;
  /** Its advice stays in force while the coordinator is away. */
  readonly isStanding?: boolean;
  /** What the coordinator keeps for others to see. A department has one posting, so a kind has one such topic. */
  postingOf?(inquiry: Inquiry): Posting;
  /** It depends on nothing but its arguments, so asking again never changes a decision. */
  advise(inquiry: Inquiry, settings: CoordinatorSettings, board: Board<Posting>): Advice;
}

/** Gives the functions the types of the schemas. */
export const defineTopic = <Inquiry, Advice, Posting>(topic: Topic<Inquiry, Advice, Posting>) => topic;
