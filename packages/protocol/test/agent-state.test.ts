import { produce } from 'immer';
import { expect, it } from 'vitest';
import { detach } from '../src/agent-state.ts';

it('a list that was filtered in a turn can be read after the turn', () => {
  let kept: unknown;
  produce({ list: [{ id: 1 }, { id: 2 }] }, (draft) => {
    draft.list = draft.list.filter(({ id }) => id > 1);
    kept = detach(draft.list);
  });
  expect(structuredClone(kept)).toEqual([{ id: 2 }]);
});
