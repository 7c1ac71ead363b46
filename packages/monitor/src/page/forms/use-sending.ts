import { useRef, useState } from 'preact/hooks';
import { type Answer, post } from '../feeds/post.ts';

export interface Receipt {
  readonly id: string;
  readonly minute: number;
  readonly isRepeat: boolean;
  readonly effect?: readonly string[];
  readonly ignored?: string;
  readonly isForecast?: boolean;
}

export type Outcome = Answer<Receipt> | 'sending' | null;

/** `randomUUID` is missing from a page that is served over plain HTTP. */
const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );

/** An event keeps its id until it is stored or changed, so that a retry counts once. `send` says if it was stored. */
export function useSending(): { outcome: Outcome; send: (event: object) => Promise<boolean> } {
  const [outcome, setOutcome] = useState<Outcome>(null);
  const attempt = useRef<{ content: string; id: string } | null>(null);
  const send = async (event: object) => {
    if (outcome === 'sending') return false;
    const content = JSON.stringify(event);
    if (attempt.current?.content !== content) attempt.current = { content, id: newId() };
    setOutcome('sending');
    const answer: Outcome = await post('/api/events', { id: attempt.current.id, ...event });
    setOutcome(answer);
    if ('error' in answer) return false;
    attempt.current = null;
    return true;
  };
  return { outcome, send };
}
