import { type ChangeEvent, type KeyboardEvent, type ReactNode, useId } from 'react';
import { type Design, useDesign } from '../analysis/design.ts';
import { Suggestions } from '../workbench/form-parts.tsx';
import { type Commit, useTyping } from './typing.ts';

interface PropertyProps {
  design: Design;
  label: string;
  value: string | null;
  placeholder?: string;
  /** Prose has several lines, and keeps its spaces. */
  isProse?: boolean;
  suggestions?: string[];
  onCommit: Commit;
}

/** Shows the text's value until someone types. Enter or leaving commits, Escape takes it back, and a refusal keeps what was typed. */
export function Property({
  design,
  label,
  value,
  placeholder,
  isProse = false,
  suggestions,
  onCommit,
}: PropertyProps): ReactNode {
  const id = useId();
  const parses = useDesign(design, (state) => state.parses);
  const { typing, type, commit, cancel } = useTyping(design, label, value ?? '', isProse, onCommit);
  const note =
    typing &&
    (typing.error ??
      (parses ? typing.stage === 'typed' && !isProse && 'Enter applies it' : 'Waits for the text to parse'));
  const control = {
    id,
    className: `input ${isProse ? '' : 'mono'}`,
    value: typing?.text ?? value ?? '',
    placeholder,
    spellCheck: isProse,
    'data-shares-undo': typing ? undefined : '',
    'aria-invalid': Boolean(typing?.error),
    'aria-describedby': note ? `${id}note` : undefined,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => type(target.value),
    onBlur: commit,
    onKeyDown({ key, nativeEvent }: KeyboardEvent) {
      if (key === 'Escape') cancel();
      if (key === 'Enter' && !nativeEvent.isComposing && !isProse) commit();
    },
  };
  return (
    <div className="field property">
      <label htmlFor={id}>{label}</label>
      {isProse ? (
        <textarea {...control} />
      ) : (
        <input {...control} autoComplete="off" list={suggestions && `${id}list`} />
      )}
      {suggestions && <Suggestions id={`${id}list`} names={suggestions.join(' ')} />}
      {note && (
        <p
          id={`${id}note`}
          className={typing?.error ? 'hint wrong' : 'hint pending'}
          role={typing?.error ? 'alert' : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}
