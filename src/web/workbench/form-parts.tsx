import { type ComponentProps, memo, type ReactNode, useId } from 'react';
import type { Design } from '../analysis/design.ts';
import { Field } from '../ui/form.tsx';

type FieldProps = ComponentProps<typeof Field>;

/** Says at once what an edit would say after its form had been filled in. */
export function requireEditable({ state }: Design): void {
  if (state.isReadOnly) throw new Error('You can read this draft, but not change it.');
  if (!state.parses) throw new Error('The text does not parse. Mend its syntax error first.');
}

export function NameField(props: Partial<FieldProps>): ReactNode {
  return (
    <Field
      name="name"
      label="Name"
      className="mono"
      autoComplete="off"
      spellCheck={false}
      required
      onFocus={({ target }) => target.select()}
      {...props}
    />
  );
}

export function SuggestingField({
  suggestions,
  ...props
}: FieldProps & { suggestions: string[] }): ReactNode {
  const id = useId();
  return (
    <>
      <NameField list={id} {...props} />
      <Suggestions id={id} names={suggestions.join(' ')} />
    </>
  );
}

/** The names are one string, so that an equal list of thousands is not drawn again. */
export const Suggestions = memo(function Suggestions({
  id,
  names,
}: {
  id: string;
  names: string;
}): ReactNode {
  return (
    <datalist id={id}>
      {names.split(' ').map((name) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
});
