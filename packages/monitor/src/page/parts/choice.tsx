import { useId } from 'preact/hooks';

export type Option = readonly [value: string, text: string];

export const named = (names: readonly string[]): Option[] => names.map((name) => [name, name]);

interface Props {
  readonly label: string;
  readonly value: string | undefined;
  readonly options: readonly Option[];
  readonly isRequired?: boolean;
  readonly onChoose: (value: string) => void;
}

export function Choice({ label, value = '', options, isRequired, onChoose }: Props) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        required={isRequired}
        onChange={(event) => onChoose(event.currentTarget.value)}
      >
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
