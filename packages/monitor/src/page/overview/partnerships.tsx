import type { Partnership, Run } from '../model/run.ts';
import { amount, counted } from '../model/wording.ts';
import { Paged } from '../parts/paged.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { linkTo } from '../shell/route.ts';

function saved({ deals, saving, hardRulesMet }: Partnership): string {
  if (hardRulesMet === 0) return amount(saving);
  const rules = `${counted(hardRulesMet, 'hard rule')} met`;
  return hardRulesMet === deals ? rules : `${amount(saving)}, and ${rules}`;
}

const columnsFor = (mostDeals: number): Column<Partnership>[] => [
  { title: 'Who asked', cell: ({ manager }) => manager },
  { title: 'Who helped', cell: ({ peer }) => peer },
  {
    title: 'Deals',
    cell: ({ manager, peer, deals }) => (
      <span class="tally">
        <a href={linkTo('negotiations', { agent: peer, state: 'deal', text: `${manager}#` })}>
          {counted(deals, 'deal')}
        </a>
        <span style={{ width: `${(5 * deals) / mostDeals}rem` }} />
      </span>
    ),
  },
  { title: 'Saved', isNumber: true, cell: saved },
];

export function Partnerships({ run }: { readonly run: Run }) {
  const rows = [...run.partnerships.values()].sort((one, other) => other.deals - one.deals);
  if (!rows[0]) return <p class="empty">No deal between departments so far.</p>;
  const columns = columnsFor(rows[0].deals);
  return (
    <Paged setting="pairs" items={rows} size={6}>
      {(shown) => (
        <Table
          label="Who deals with whom"
          columns={columns}
          rows={shown}
          keyOf={({ manager, peer }) => `${manager}\n${peer}`}
        />
      )}
    </Paged>
  );
}
