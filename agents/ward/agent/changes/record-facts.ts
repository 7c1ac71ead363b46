import type { Revision } from '@parley/department';
import { detach } from '@parley/protocol';
import { cellKey, isSameNurseDay, type NurseDay, postKey } from '../lines.ts';
import { type Fact, isSpell, type Statement } from '../present/facts.ts';
import type { WardData } from '../ward.ts';
import type { WardContext } from '../ward-context.ts';

type Source = { readonly id: string; readonly minute: number };

/** One whose undoing is undone goes back to its old place, beneath what has been reported since. */
export function withFacts(
  facts: readonly Fact[],
  { id, minute }: Source,
  statements: readonly Statement[],
): Fact[] {
  const place = facts.findLastIndex((fact) => fact.minute <= minute) + 1;
  return facts.toSpliced(place, 0, ...statements.map((statement) => ({ ...statement, change: id, minute })));
}

export function addFacts({ state }: WardContext, source: Source, statements: readonly Statement[]): void {
  state.facts = withFacts(detach(state.facts), source, statements);
}

/** What the file says of the thing that a fact is about. No file knows of absences. */
function fileWordOn({ problem, roster }: WardData, fact: Statement): string {
  if (fact.type === 'demand')
    return String(problem.cover.find((row) => postKey(row) === postKey(fact))?.required);
  if (!('day' in fact)) return '';
  const hard = problem.requests.filter(({ weight }) => weight === 'hard');
  const lists = [problem.pins, hard, roster?.assignments ?? []];
  return JSON.stringify(
    lists.map((list: readonly NurseDay[]) => list.filter((each) => isSameNurseDay(each, fact))),
  );
}

export function overrulePin({ state, ward }: WardContext, pin: NurseDay): void {
  state.facts = detach(state.facts).map((fact) =>
    fact.type === 'pin' && isSameNurseDay(fact, pin) ? { ...fact, overruled: fileWordOn(ward, fact) } : fact,
  );
}

/** The file now says the same as the pin, as when the running roster is written into it. */
function agrees({ roster, problem }: WardData, fact: Fact): boolean {
  if (fact.type !== 'pin') return false;
  const planned = roster?.assignments.find((each) => isSameNurseDay(each, fact));
  return (
    planned?.shift === fact.cell?.shift &&
    planned !== undefined &&
    !problem.pins.some((pin) => isSameNurseDay(pin, fact))
  );
}

/**
 * An edit wins over an event that had changed the very same thing, and undoing the edit brings the event back. `moved`
 * is given for an undo: the cells that the edit had changed. Returns the facts that are set aside.
 */
export function overruleFacts(
  context: WardContext,
  { before, after }: Revision<WardData>,
  moved?: ReadonlySet<string>,
): Fact[] {
  const view = context.view();
  const overruled: Fact[] = [];
  context.state.facts = view.state.facts.map((fact) => {
    if (isSpell(fact) || (fact.type === 'demand' ? view.hasStarted(fact) : fact.day < view.today))
      return fact;
    const [was, is] = [fileWordOn(before, fact), fileWordOn(after, fact)];
    if (fact.overruled === undefined) {
      if (was === is || agrees(after, fact)) return fact;
      overruled.push(fact);
      return { ...fact, overruled: was };
    }
    const { overruled: word, ...revived } = fact;
    const wasHit = was !== is || (fact.type === 'pin' && moved?.has(cellKey(fact)));
    return moved && wasHit && word === is ? revived : fact;
  });
  return overruled;
}
