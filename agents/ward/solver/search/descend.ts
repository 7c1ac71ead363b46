import type { Draft } from './draft.ts';
import type { SearchContext } from './search-context.ts';

/** Gives each nurse in turn her best line at the true costs, until none can do better. */
export function* descend(context: SearchContext, draft: Draft): Generator<void, void> {
  const order = context.random.order(draft.lines.length);
  for (let turn = 0, unchanged = 0; unchanged < order.length; turn++) {
    const nurse = order[turn % order.length]!;
    const { line } = context.respond(draft, nurse, context.finder(draft, nurse, context.days), 'fair');
    unchanged = line ? 1 : unchanged + 1;
    yield;
  }
}

export function sweep(context: SearchContext, draft: Draft): void {
  for (const nurse of context.random.order(draft.lines.length))
    context.respond(draft, nurse, context.finder(draft, nurse, context.days), 'rough');
}
