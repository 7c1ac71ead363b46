import { parse } from 'yaml';
import type { Dates } from '../dates/dates.ts';
import { Field } from '../document/field.ts';
import { isMapping } from '../document/values.ts';
import { InputError } from '../input-error.ts';
import { readEventContent } from './event-content.ts';
import type { AgentKindSchemas, ScenarioEvent } from './scenario.ts';

const SOURCE = 'event';

/** Reads an event that was reported to a running agent, as if the scenario listed it. Throws `InputError`. */
export function readEvent(
  agent: string,
  at: number,
  event: unknown,
  kind: AgentKindSchemas,
  dates: Dates | undefined,
): ScenarioEvent {
  const field = Field.root(SOURCE, JSON.stringify(event)).dated(dates);
  // It has no lines for a message to name.
  const withoutLine = ({ message }: Error) => new InputError(message.replaceAll(`${SOURCE}:1: `, ''));
  try {
    const content = readEventContent(field, kind, []);
    field.throwIfRefused();
    return { at, agent, ...content, refuse: (steps, cause) => withoutLine(field.at(...steps).error(cause)) };
  } catch (error) {
    throw error instanceof InputError ? withoutLine(error) : error;
  }
}

/** From YAML or JSON. Every value stays text, until the agent reads it by the type of its key. */
export function parseLooseEvent(text: string): Record<string, unknown> {
  let found: unknown;
  try {
    found = parse(text, { schema: 'failsafe', prettyErrors: false, logLevel: 'error' });
  } catch (error) {
    throw new InputError(`the event is not valid YAML or JSON: ${(error as Error).message}`);
  }
  if (!isMapping(found))
    throw new InputError(
      'the event must be a mapping, such as {agent: icu, type: absence, staff: Ada, from: 3}',
    );
  return { ...found };
}
