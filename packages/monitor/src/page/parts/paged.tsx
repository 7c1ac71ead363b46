import type { ComponentChildren } from 'preact';
import { clamp } from '../model/collections.ts';
import { amount } from '../model/wording.ts';
import { adjust, currentRoute, wholeNumber } from '../shell/route.ts';

interface Props<Item> {
  /** The setting of the link that holds the page's number. */
  readonly setting: string;
  readonly items: readonly Item[];
  readonly size: number;
  /** The place of an item whose page is shown until another is chosen. */
  readonly opensAt?: number;
  readonly children: (shown: readonly Item[]) => ComponentChildren;
}

export function Paged<Item>({ setting, items, size, opensAt = 0, children }: Props<Item>) {
  const pages = Math.ceil(items.length / size);
  const asked = wholeNumber(currentRoute().settings[setting]) ?? Math.floor(opensAt / size) + 1;
  const page = clamp(asked, 1, pages);
  const shown = items.slice((page - 1) * size, page * size);
  const turn = (by: number) => adjust({ [setting]: clamp(page + by, 1, pages) });
  return (
    <>
      {children(shown)}
      {pages > 1 && (
        <div class="pager">
          <button type="button" aria-disabled={page === 1} onClick={() => turn(-1)}>
            Previous
          </button>
          <span class="muted">
            {amount((page - 1) * size + 1)}–{amount((page - 1) * size + shown.length)} of{' '}
            {amount(items.length)}
          </span>
          <button type="button" aria-disabled={page === pages} onClick={() => turn(1)}>
            Next
          </button>
        </div>
      )}
    </>
  );
}
