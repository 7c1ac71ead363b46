import type { Repair } from '../../frames.ts';
import { amount, counted, isHardRule, moment } from '../model/wording.ts';
import { Lines } from '../parts/lines.tsx';

function effectOf(cost: number): string {
  if (isHardRule(cost)) return cost > 0 ? 'breaks a hard rule' : 'meets a hard rule again';
  return cost < 0 ? `saves ${amount(-cost)}` : `adds ${amount(cost)} to the cost`;
}

function outcomeOf({ movedCount, cost, plainCost }: Repair): string {
  const work = movedCount === 0 ? 'It moves nothing else' : `It makes ${counted(movedCount, 'change')}`;
  const gain = plainCost - cost;
  const comparison = isHardRule(gain)
    ? ' The plainest repair would break a hard rule.'
    : ` That is ${amount(gain)} better than the plainest repair.`;
  return `${work} and ${effectOf(cost)}, before any deals.${gain >= 0.01 ? comparison : ''}`;
}

function Record({ repair }: { readonly repair: Repair }) {
  const { minute, causes, matchUp, moved, movedCount, explanation } = repair;
  return (
    <>
      <h2>
        Last repair, {moment(minute)}: {causes.join('; ')}
      </h2>
      <p>
        {outcomeOf(repair)} {matchUp !== null && `The old plan holds again from ${moment(matchUp)}.`}
      </p>
      <details>
        <summary>Details</summary>
        <p>{explanation}</p>
        <Lines lines={moved} most={moved.length} count={movedCount} />
      </details>
    </>
  );
}

export function RepairRecord({ repair, hasBefore }: { repair: Repair | undefined; hasBefore: boolean }) {
  return (
    <section class="notice change" aria-label="Last repair">
      {repair ? <Record repair={repair} /> : <h2>This plan has needed no repair</h2>}
      <p class="small">
        {hasBefore
          ? `Marked below is ${repair ? 'what it changed, with any deals and new work since' : 'its latest change'}.`
          : 'There is no earlier plan to mark changes against.'}
      </p>
    </section>
  );
}
