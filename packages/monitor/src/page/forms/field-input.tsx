import { useId } from 'preact/hooks';
import { moment } from '../model/wording.ts';
import { Choice } from '../parts/choice.tsx';
import { entryOf, type Field, type Values } from './form.ts';

interface Props {
  readonly field: Field;
  readonly values: Values;
  readonly onChange: (values: Values) => void;
}

export function FieldInput({ field, values, onChange }: Props) {
  const id = useId();
  const { name, type, options, suggestions, isOptional, least = 0 } = field;
  const label = isOptional ? `${field.label} (optional)` : field.label;
  const entry = entryOf(field, values);
  const enter = (value: string) => onChange({ ...values, [name]: value });
  if (options) {
    const blank = ['', isOptional ? '–' : options.length > 0 ? 'Choose…' : 'Nothing to choose'] as const;
    return (
      <Choice
        label={label}
        value={entry}
        options={[blank, ...options]}
        isRequired={!isOptional}
        onChoose={enter}
      />
    );
  }
  const hint = type === 'minute' && entry !== '' ? `That is ${moment(Number(entry))}` : field.hint;
  const shared = {
    id,
    value: entry,
    required: !isOptional,
    'aria-describedby': hint && `${id}-hint`,
    onInput: (event: { currentTarget: HTMLInputElement }) => enter(event.currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {type === 'text' ? (
        <input {...shared} type="text" list={`${id}-suggestions`} autocomplete="off" />
      ) : (
        <input {...shared} type="number" min={least} step={type === 'decimal' ? 'any' : 1} />
      )}
      {suggestions && (
        <datalist id={`${id}-suggestions`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
