const MARKS = {
  'bar tint-0': 'work',
  setup: 'setup',
  downtime: 'downtime',
  'off-hours': 'off hours',
  pause: 'paused',
  'frozen-zone': 'frozen zone',
  'frozen-work': 'frozen work',
};

const CHANGE_MARKS = { 'bar tint-0 changed': 'moved or new', vacated: 'where it was' };
const STRIPS = ['frozen-work', 'vacated'];

/** Fills that tell marks apart without their colour. The stylesheet refers to them by id. */
export function Patterns() {
  return (
    <defs>
      <pattern id="downtime" width={7} height={7} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width={2.5} height={7} />
      </pattern>
      <pattern id="setup" width={3} height={3} patternUnits="userSpaceOnUse">
        <rect width={1.2} height={3} />
      </pattern>
      <pattern id="frozen" width={8} height={8} patternUnits="userSpaceOnUse">
        <circle cx={4} cy={4} r={1} />
      </pattern>
    </defs>
  );
}

export function Legend({ showsChanges }: { readonly showsChanges: boolean }) {
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries({ ...MARKS, ...(showsChanges && CHANGE_MARKS) }).map(([look, name]) => (
        <li key={look}>
          <svg class="gantt" width={26} height={16} aria-hidden="true">
            <path class={look} d={STRIPS.includes(look) ? 'M1 6h24v5H1Z' : 'M1 1h24v14H1Z'} />
          </svg>
          {name}
        </li>
      ))}
      <li>◆ pinned</li>
    </ul>
  );
}
