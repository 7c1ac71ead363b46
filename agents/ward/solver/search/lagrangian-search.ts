import type { Line } from '../compiled/grid.ts';
import { descend } from './descend.ts';
import { Draft } from './draft.ts';
import { makeLegal } from './make-legal.ts';
import { type Scales, scalesOf } from './scales.ts';
import type { SearchContext } from './search-context.ts';
import { SmoothedDraft } from './smoothed-draft.ts';

/** Stiffness, as a share of the scale of cover or of wishes. */
const OPENING = 0.1;
const COARSE = 0.6;
const FINE = 0.5;
/** The share of a cycle that is spent softening. */
const SOFTENING = 0.8;
/** How far towards its first stiffness a cycle climbs again, before cubing. */
const SETTING = 0.7;
const RECENT_SWEEPS = 20;
const ADJUSTMENT_RATE = 0.5;

/** Sweeps over the nurses, each taking her best line at the smoothed prices, which move between sweeps. */
export class LagrangianSearch {
  readonly smoothed: SmoothedDraft;
  /** Of the latest sweep. */
  sweepWork = 0;
  /** The lines of the last few soft sweeps, which are near to what the relaxation will want. */
  readonly recent: Line[][] = [];
  readonly #scales: Scales;

  constructor(private readonly context: SearchContext) {
    this.#scales = scalesOf(context.model);
    this.smoothed = new SmoothedDraft(context.model, context.incumbent.draft.lines);
  }

  /** Gives every nurse a legal line, spread over the posts that need her most. */
  open(): void {
    const { model, random } = this.context;
    this.smoothed.setStiffness(OPENING * this.#scales.cover, random);
    for (const nurse of random.order(model.nurses.length)) makeLegal(this.context, this.smoothed, nurse);
    this.context.incumbent.offer(this.smoothed.lines, this.smoothed.cost);
  }

  /** Two stiff sweeps, after which `sweepWork` is known. */
  *warmUp(): Generator<void, void> {
    this.smoothed.setLines(this.context.incumbent.draft.lines);
    yield* this.#sweep(0);
    yield* this.#sweep(0);
  }

  /**
   * Stiff prices move fast and find their level; soft ones let the small wishes count; stiff ones again make
   * the roster set. Takes so many sweeps or so much of the budget, whichever ends first.
   */
  *cycle(sweeps: number, work: number): Generator<void, void> {
    const { smoothed } = this;
    const spent = this.context.budget.meter();
    smoothed.setLines(this.context.incumbent.draft.lines);
    for (let sweep = 0, phase = 0; phase < 1; sweep++) {
      yield* this.#sweep(phase);
      if (phase <= SOFTENING && this.recent.push([...smoothed.lines]) > RECENT_SWEEPS) this.recent.shift();
      phase = Math.max(sweep / sweeps, spent() / Math.max(1, work));
    }
    const settled = new Draft(smoothed.model, smoothed.lines);
    for (const _ of descend(this.context, settled)) {
      this.context.incumbent.offer(settled.lines, settled.cost);
      yield;
    }
  }

  #stiffness(phase: number): number {
    const { cover, wish } = this.#scales;
    const rise =
      phase < SOFTENING ? 1 - phase / SOFTENING : (SETTING * (phase - SOFTENING)) / (1 - SOFTENING);
    return FINE * wish + COARSE * cover * rise * rise * rise;
  }

  *#sweep(phase: number): Generator<void, void> {
    const { smoothed, context } = this;
    const { random, budget, days } = context;
    const workBefore = budget.workDone;
    smoothed.setStiffness(this.#stiffness(phase), random);
    for (const nurse of random.order(smoothed.lines.length)) {
      context.respond(smoothed, nurse, context.finder(smoothed, nurse, days), 'rough');
      yield;
    }
    smoothed.adjust(ADJUSTMENT_RATE);
    budget.spend(60 * smoothed.counts.length);
    this.context.incumbent.offer(smoothed.lines, smoothed.cost);
    this.sweepWork = budget.workDone - workBefore;
  }
}
