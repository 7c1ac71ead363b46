import type { ChangeRecord, OtherDeals } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';

type OfAgent<Entry> = Entry & { readonly agent: string };

/** The JSON document of `history`. Both lists are in time order. */
export interface History {
  readonly changes: readonly OfAgent<ChangeRecord>[];
  readonly otherDeals: readonly OfAgent<OtherDeals>[];
}

export function historyOf(agents: RunResult['agents']): History {
  const all = <Entry extends { minute: number; reportedAt?: string }>(
    listOf: (report: RunResult['agents'][string]) => readonly Entry[] | undefined,
  ) =>
    Object.entries(agents)
      .flatMap(([agent, report]) => (listOf(report) ?? []).map((entry) => ({ agent, ...entry })))
      .sort((one, other) => one.minute - other.minute);
  return { changes: all(({ changes }) => changes), otherDeals: all(({ otherDeals }) => otherDeals) };
}

export function stateOf({ ignored, undone, pending }: ChangeRecord): string {
  if (ignored !== undefined) return 'changed nothing';
  if (pending) return 'still to come';
  return undone ? 'undone' : 'in force';
}
