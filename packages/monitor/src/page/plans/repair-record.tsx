import type { Repair } from '../../plans.ts';
import { amount, counted, isHardRule, moment, momentAndMinute } from '../model/wording.ts';
import { Lines } from '../parts/lines.tsx';

function effectOf(cost: number): string {
  if (isHardRule(cost)) return cost > 0 ? 'breaks a hard rule' : 'meets a hard rule again';
  return cost < 0 ? `saves ${amount(-cost)}` : `adds ${amount(cost)} to the cost`;
}

function Record({ repair }: { readonly repair: Repair }) {
  const { minute, causes, matchUp, cost, plainCost, moved, movedCount, explanation } = repair;
  return (
    <>
      <h2>
        Last repair, {moment(minute)}: {causes.join('; ')}
      </h2>
      <p>
        With {counted(movedCount, 'change')} it {effectOf(cost)}, where the plainest repair{' '}
        {effectOf(plainCost)}.{' '}
        {matchUp !== null && `The old plan holds again from ${momentAndMinute(matchUp)}. `}
        {explanation}
      </p>
      {movedCount > 0 && (
        <details>
          <summary>List the changes</summary>
          <Lines lines={moved} most={moved.length} count={movedCount} />
        </details>
      )}
    </>
  );
}

export function RepairRecord({ repair, hasBefore }: { repair: Repair | undefined; hasBefore: boolean }) {
  return (
    <section class="notice change" aria-label="Last repair">
      {repair ? <Record repair={repair} /> : <h2>This plan has needed no repair</h2>}
      <p class="small">
        {hasBefore
          ? 'The marks below show the latest change of the plan. They include deals, which a repair’s figures do not.'
          : 'There is no earlier plan to mark changes against.'}
      </p>
    </section>
  );
}
