const KEY = 'parley-token';

/** A browser may refuse storage. The token then lasts until the page is loaded again. */
let remembered: string | null = null;

export function currentToken(): string | null {
  try {
    return remembered ?? sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function keepToken(token: string): void {
  remembered = token;
  try {
    sessionStorage.setItem(KEY, token);
  } catch {
    // It is still remembered.
  }
}

/** Takes `#token=…` out of the address bar, so that a copied link does not give it away. */
export function takeTokenFromLink(): boolean {
  if (!location.hash.startsWith('#token=')) return false;
  // A plus sign in a token is no space.
  keepToken(new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token') ?? '');
  history.replaceState(null, '', '#/overview');
  return true;
}
