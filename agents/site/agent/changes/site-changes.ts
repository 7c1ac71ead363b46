import type { ChangeMethod, Effect, Sequel, TakenEvent } from '@parley/department';
import { detach } from '@parley/protocol';
import {
  isAboutHours,
  isAboutTerms,
  isProgress,
  isRequest,
  type SiteEvent,
  type WorkEvent,
} from '../events.ts';
import { firstAttemptOf } from '../route.ts';
import type { SiteData } from '../site.ts';
import type { ChangeContext } from './change-context.ts';
import { conclude } from './commit.ts';
import { withHours, withoutHours } from './hours.ts';
import { knowsOrder, presentTerms, takeRequest, takeTerms, undoRequest, undoTerms } from './own-orders.ts';
import { workOnMachine } from './progress.ts';
import type { Entry } from './register.ts';
import { faultInRevision, revise } from './revise.ts';
import { withNews } from './take-news.ts';
import { withoutFacts } from './undo-facts.ts';

/** The order that a report was taken to be about, kept for its undo. */
interface Subject {
  readonly home: string;
  readonly order: string;
}

/** Other sites' orders that are made here, by the name that they have at home or here. */
const guestsNamed = ({ site, state }: ChangeContext, name: string, home?: string): Subject[] =>
  detach(state.book).orders.flatMap(({ consignment, order }) =>
    consignment.home !== site.id &&
    (home ?? consignment.home) === consignment.home &&
    [consignment.order.id, order.id].includes(name)
      ? { home: consignment.home, order: consignment.order.id }
      : [],
  );

const noSuchOrder = ({ site, minute }: ChangeContext, order: string): Effect => ({
  refused: `order: "${site.id}" has no order "${order}" at minute ${minute}`,
});

/** The site's own order goes before a guest of the same name. */
function subjectOf(context: ChangeContext, order: string, home = context.site.id): Subject | Effect {
  const isOwn = home === context.site.id;
  if (isOwn && knowsOrder(context, order)) return { home, order };
  const [guest, other] = guestsNamed(context, order, isOwn ? undefined : home);
  if (guest && other)
    return {
      refused: `home: both "${guest.home}" and "${other.home}" have an order "${order}" here; name one`,
    };
  return guest ?? noSuchOrder(context, order);
}

function takeWork(context: ChangeContext, event: WorkEvent, change: string, minute: number): Effect {
  const book = detach(context.state.book);
  const time = (isProgress(event) ? event.time : undefined) ?? minute;
  if (time > minute) return { refused: `time: minute ${time} is still to come` };
  let named: WorkEvent = event;
  if (isProgress(event) && event.order === undefined) {
    const slot = workOnMachine(book, event, time);
    if (typeof slot === 'string') {
      context.remark(slot);
      return { ignored: slot };
    }
    const { home, order } = book.orders.find((held) => held.order.id === slot.order)?.consignment ?? {};
    named = { ...event, home, order: order?.id, operation: slot.operation };
  }
  const subject = subjectOf(context, named.order ?? '', named.home);
  if (!('home' in subject)) return subject;
  const { operation } = named;
  if (
    operation !== undefined &&
    subject.home === context.site.id &&
    context.makerOf(subject.home, subject.order)
  ) {
    const { terms } = presentTerms(context, { order: subject.order, change, origin: 'event' });
    if (terms && !terms.operations.some(({ id }) => id === firstAttemptOf(operation) || id === operation))
      return { refused: `operation: "${subject.order}" has no operation "${operation}"` };
  }
  const news = { ...subject, change, event: named, minute, ...(named !== event && { isByMachine: true }) };
  const effect = conclude(context, withNews(context, book, { type: 'work', ...news }), { change });
  return 'did' in effect ? { ...effect, memo: subject } : effect;
}

function take(context: ChangeContext, { id: change, event, minute }: TakenEvent<SiteEvent>): Effect {
  const { site, state } = context;
  if (isRequest(event)) return takeRequest(context, event, change);
  if (isAboutTerms(event)) {
    if (knowsOrder(context, event.order)) return takeTerms(context, event, change);
    const [guest] = guestsNamed(context, event.order);
    if (!guest) return noSuchOrder(context, event.order);
    return {
      refused: `order: "${guest.order}" is made here for "${guest.home}", which alone can change its terms`,
    };
  }
  const machine = 'machine' in event ? event.machine : undefined;
  // A machine that has left the data may still be finishing something.
  const { machines } = isAboutHours(event) ? site.problem : detach(state.book);
  const isElsewhere = 'order' in event && event.order !== undefined;
  if (machine !== undefined && !isElsewhere && !machines.some(({ id }) => id === machine))
    return { refused: `machine: unknown machine "${machine}"` };
  if (!isAboutHours(event)) return takeWork(context, event, change, minute);
  return conclude(context, withHours(context, detach(state.book), event, change, minute), { change });
}

function undo(
  context: ChangeContext,
  { id: change, event, memo }: TakenEvent<SiteEvent> & { memo?: unknown },
  sequel: Sequel,
): Effect {
  const book = detach(context.state.book);
  if (isRequest(event)) return undoRequest(context, event, change, sequel, memo as Entry | undefined);
  if (isAboutTerms(event)) return undoTerms(context, event, change, sequel);
  const verdict = isAboutHours(event)
    ? withoutHours(context, withoutFacts(book, change), change)
    : withNews(context, book, { type: 'undo', ...(memo as Subject), change });
  return conclude(context, verdict, { change, sequel });
}

/** How a site takes changes. `contextOf` is asked anew each time, since a revision replaces the site's data. */
export const siteChanges = <Context>(
  contextOf: (context: Context) => ChangeContext,
): ChangeMethod<Context, SiteData, SiteEvent> => ({
  take: (context, taken) => take(contextOf(context), taken),
  undo: (context, taken, sequel) => undo(contextOf(context), taken, sequel),
  faultIn: (context, revision) => faultInRevision(contextOf(context), revision),
  revise: (context, revision, sequel) => revise(contextOf(context), revision, sequel),
});
