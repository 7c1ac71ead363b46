import type { IncomingMessage } from 'node:http';
import { type EventReport, eventReportSchema, MOST_REPORT_BYTES, type Receipt } from '@parley/runtime';
import * as z from 'zod';

const controlSchema = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['pause', 'resume', 'step']) }),
  z.object({ action: z.literal('speed'), speed: z.number().positive().nullable() }),
]);

export type Control = z.infer<typeof controlSchema>;

/** What a viewer with the right to command can do. */
export interface Commands {
  report(agent: string, report: EventReport): Promise<Receipt>;
  /** Of a simulation. */
  control?(control: Control): void;
}

export interface Answer {
  readonly status: number;
  readonly body: object;
}

export const failure = (status: number, error: string): Answer => ({ status, body: { error } });

const addressed = eventReportSchema.pick({ id: true, at: true }).extend({ agent: z.string() }).loose();

/** An event as a scenario lists it, with an `id`, parted into its agent and its report. Text says what is wrong. */
export function splitReport(body: unknown): { agent: string; report: EventReport } | string {
  const { data, error } = addressed.safeParse(body, {
    error: ({ input }) => (input === undefined ? 'missing' : undefined),
  });
  if (!data) return error.issues.map(({ path, message }) => [...path, message].join(': ')).join('\n');
  const { id, at, agent, ...event } = data;
  return { agent, report: { id, at, event } };
}

async function readBody(request: IncomingMessage): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > MOST_REPORT_BYTES) return null;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** As programs get it, from the route and from `parley send`. */
export const receiptBody = ({ outcome: _, ...receipt }: Extract<Receipt, { outcome: 'stored' }>) => ({
  stored: true,
  ...receipt,
});

async function postEvent(body: unknown, commands: Commands): Promise<Answer> {
  const parts = splitReport(body);
  if (typeof parts === 'string') return failure(400, parts);
  const receipt = await commands.report(parts.agent, parts.report);
  if (receipt.outcome !== 'stored') return failure(receipt.outcome === 'refused' ? 422 : 503, receipt.cause);
  return { status: 200, body: { id: parts.report.id, ...receiptBody(receipt) } };
}

function postControl(body: unknown, commands: Commands): Answer {
  const { data } = controlSchema.safeParse(body);
  if (!commands.control) return failure(409, 'Only a simulation can be paused, stepped or sped up.');
  if (!data)
    return failure(400, 'The action must be "pause", "resume", "step", or "speed" with a speed above 0.');
  commands.control(data);
  return { status: 200, body: {} };
}

export const ROUTES = new Map<string, (body: unknown, commands: Commands) => Answer | Promise<Answer>>([
  ['/api/events', postEvent],
  ['/api/control', postControl],
]);

/** Asking for JSON keeps out the forms of other origins, which cannot send it. */
export async function readJson(request: IncomingMessage): Promise<{ json: unknown } | Answer> {
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    return failure(415, 'Send JSON, with the header Content-Type: application/json.');
  const body = await readBody(request);
  if (!body) return failure(413, `A request may have ${MOST_REPORT_BYTES} bytes at most.`);
  try {
    return { json: JSON.parse(body.toString()) };
  } catch (error) {
    return failure(400, `The request is not valid JSON: ${(error as Error).message}`);
  }
}
