import type { Message } from '@parley/protocol';
import type { Checker } from './checker.ts';

type Answer = 'none' | 'Confirmed' | 'Lapsed';

/** Of negotiations that were over at a rest, only a late repeat can be heard again. So many are kept for that. */
const MOST_CLOSED_KEPT = 200;

/** A task goes to a second contractor only after the first has said `Lapsed`, and nobody says both. */
export function awardedOnce(): Checker {
  const negotiations = new Map<string, Map<string, Answer>>();
  let hasForgotten = false;

  function faultIn(message: Message): string | null {
    if (message.type !== 'DefinitiveAccept' && message.type !== 'Confirmed' && message.type !== 'Lapsed')
      return null;
    const { type, negotiation, from, to } = message;
    if (hasForgotten && type !== 'DefinitiveAccept' && !negotiations.has(negotiation)) return null;
    const answers = negotiations.get(negotiation) ?? new Map<string, Answer>();
    negotiations.set(negotiation, answers);
    if (type === 'DefinitiveAccept') {
      const rival = [...answers].find(([contractor, answer]) => contractor !== to && answer !== 'Lapsed');
      if (!answers.has(to)) answers.set(to, 'none');
      return rival ? `${negotiation} was awarded to both ${rival[0]} and ${to}` : null;
    }
    const earlier = answers.get(from);
    answers.set(from, type);
    if (earlier === undefined) return `${from} answered ${type} in ${negotiation}, which it was not awarded`;
    return earlier === 'none' || earlier === type
      ? null
      : `${from} answered both ${earlier} and ${type} in ${negotiation}`;
  }

  return {
    atRest() {
      for (const id of [...negotiations.keys()].slice(0, -MOST_CLOSED_KEPT))
        hasForgotten = negotiations.delete(id);
      return [];
    },
    afterStep: (_, { messages }) =>
      messages.flatMap((each) => faultIn(each) ?? []).map((message) => ({ rule: 'awarded-once', message })),
  };
}
