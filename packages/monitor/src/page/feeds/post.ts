import { currentToken } from './token.ts';

const TIMEOUT_MS = 30_000;

export type Answer<Body> = { readonly body: Body } | { readonly error: string };

/** Never rejects: whatever goes wrong comes back as a sentence to show. */
export async function post<Body>(path: string, content: object): Promise<Answer<Body>> {
  const token = currentToken();
  try {
    const response = await fetch(path, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(content),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const body = await response.json().catch(() => null);
    if (response.ok) return { body };
    return { error: String(body?.error ?? `The monitor answered with status ${response.status}.`) };
  } catch {
    return { error: 'The monitor did not answer. It is safe to try again.' };
  }
}
