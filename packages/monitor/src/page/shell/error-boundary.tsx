import type { ComponentChildren } from 'preact';
import { useErrorBoundary } from 'preact/hooks';

/** A trace from a file may hold a plan that cannot be drawn. The other views should still work. */
export function ErrorBoundary({ children }: { readonly children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary((caught) => console.error(caught));
  if (!error) return <>{children}</>;
  return (
    <p class="notice bad" role="alert">
      This view cannot be drawn from the data that it was given ({String(error)}).{' '}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}
