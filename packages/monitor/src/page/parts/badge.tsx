import type { ComponentChildren } from 'preact';

/** Each tone has a sign as well as a colour. */
const SIGNS = { good: '✓', busy: '●', warning: '!', bad: '✕', plain: '' };

export type Tone = keyof typeof SIGNS;

export function Badge({ tone, children }: { readonly tone: Tone; readonly children: ComponentChildren }) {
  return (
    <span class={`badge ${tone}`}>
      {SIGNS[tone] && <span aria-hidden="true">{SIGNS[tone]}</span>}
      <span>{children}</span>
    </span>
  );
}
