import { type ComponentChildren, createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { SharedReport } from '../frames.ts';
import type { Form, Values } from './forms/form.ts';
import type { Settings } from './shell/route.ts';

export interface PlanProps<Report extends SharedReport> {
  readonly agent: string;
  readonly report: Report;
  /** The plan to mark changes against. Null if none are to be marked. */
  readonly before: Report['plan'] | null;
  /** Now, on the scenario's clock. */
  readonly minute: number;
  readonly settings: Settings;
}

/** All that one kind of department adds to the page. It is given reports of its own `kind` only. */
export interface KindPage<Report extends SharedReport = SharedReport> {
  /** As scenarios and reports have it. */
  readonly kind: string;
  /** What people call it, if that is not `kind`. */
  readonly name?: string;
  Plan(props: PlanProps<Report>): ComponentChildren;
  /** Always the same forms in the same order. There is no report unless the plan is shared. */
  forms(report: Report | undefined, minute: number, values: Values): Form[];
  /** If it negotiates with parts of itself: the filter's value in a link, and its label. */
  readonly internalNegotiations?: { readonly setting: string; readonly label: string };
}

export type KindPages = ReadonlyMap<string, KindPage>;

export const KindPagesContext = createContext<KindPages>(new Map());

export const useKindPages = (): KindPages => useContext(KindPagesContext);

export const kindName = (pages: KindPages, kind: string): string => pages.get(kind)?.name ?? kind;
