import { useState } from 'preact/hooks';
import type { LiveFeed } from '../feeds/live-feed.ts';

export function TokenForm({ live }: { readonly live: LiveFeed }) {
  const [token, setToken] = useState('');
  const submit = (event: Event) => {
    event.preventDefault();
    live.signIn(token.trim());
    setToken('');
  };
  return (
    <form class="toolbar" onSubmit={submit}>
      <label class="field">
        Token
        <input
          type="password"
          autocomplete="off"
          required
          value={token}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="primary">
        Connect
      </button>
    </form>
  );
}
