import { useKindPages } from '../kind-page.ts';
import type { Run } from '../model/run.ts';
import { amount } from '../model/wording.ts';
import { Choice, named, type Option } from '../parts/choice.tsx';
import { departmentsOf } from '../parts/department-choice.tsx';
import { adjust, type Settings } from '../shell/route.ts';
import { STATES } from './state-badge.tsx';

const STATE_OPTIONS = Object.entries(STATES).map(([state, { name }]): Option => [state, name]);

const filterBy = (changes: Settings) => adjust({ ...changes, page: undefined, id: undefined });

export function Filters({ run, settings }: { readonly run: Run; readonly settings: Settings }) {
  const departments = departmentsOf(run);
  const pages = useKindPages();
  const internal = departments.map(({ kind }) => pages.get(kind)?.internalNegotiations).find(Boolean);
  return (
    <search class="toolbar inline">
      <Choice
        label="Agent"
        value={settings.agent}
        options={[['', 'All'], ...named(departments.map(({ id }) => id))]}
        onChoose={(agent) => filterBy({ agent })}
      />
      <Choice
        label="State"
        value={settings.state}
        options={[['', 'All'], ...STATE_OPTIONS]}
        onChoose={(state) => filterBy({ state })}
      />
      {internal && (
        <Choice
          label="Between"
          value={settings.within}
          options={[
            ['', `Departments (${amount(run.negotiations.size)})`],
            [internal.setting, `${internal.label} (${amount(run.internal.size)})`],
          ]}
          onChoose={(within) => filterBy({ within })}
        />
      )}
      <label class="field">
        Search
        <input
          type="search"
          placeholder="A shift or an order"
          value={settings.text ?? ''}
          onInput={(event) => filterBy({ text: event.currentTarget.value })}
        />
      </label>
    </search>
  );
}
