import type { Draft } from './draft.ts';
import type { Workshop } from './workshop.ts';

/** Gives each nurse in turn her best line at the true costs, until none can do better. */
export function* descend(workshop: Workshop, draft: Draft): Generator<void, void> {
  const order = workshop.random.order(draft.lines.length);
  for (let turn = 0, unchanged = 0; unchanged < order.length; turn++) {
    const nurse = order[turn % order.length]!;
    const { line } = workshop.respond(draft, nurse, workshop.finder(draft, nurse, workshop.days), 'fair');
    unchanged = line ? 1 : unchanged + 1;
    yield;
  }
}

export function sweep(workshop: Workshop, draft: Draft): void {
  for (const nurse of workshop.random.order(draft.lines.length))
    workshop.respond(draft, nurse, workshop.finder(draft, nurse, workshop.days), 'rough');
}
