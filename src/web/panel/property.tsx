import { type ChangeEvent, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { Check } from '../ui/form.tsx';
import { showError } from '../ui/toast.tsx';
import { messageOf } from '../ui/words.ts';
import { Suggestions } from '../workbench/form-parts.tsx';

interface PropertyProps {
  label: string;
  value: string | null;
  placeholder?: string;
  /** Prose has several lines, and keeps its spaces. */
  isProse?: boolean;
  suggestions?: string[];
  onCommit(value: string): Promise<unknown>;
}

/** Shows the text's value until someone types. Enter or leaving commits, Escape takes it back, and a refusal keeps what was typed. */
export function Property({
  label,
  value,
  placeholder,
  isProse,
  suggestions,
  onCommit,
}: PropertyProps): ReactNode {
  const id = useId();
  const [typing, setTyping] = useState<{ text: string; error?: string; isSent?: boolean }>();

  const commit = async (): Promise<void> => {
    if (!typing || typing.isSent) return;
    const sent = { text: typing.text, isSent: true };
    const text = isProse ? sent.text : sent.text.trim();
    setTyping(sent);
    const outcome =
      text === (value ?? '') ? undefined : await onCommit(text).then(() => undefined, messageOf);
    // The panel may have moved on to another element, where the refusal would not be seen.
    if (outcome && !document.getElementById(id)) showError(outcome);
    setTyping((now) => (now !== sent ? now : outcome ? { ...sent, error: outcome } : undefined));
  };
  const control = {
    id,
    className: `input ${isProse ? '' : 'mono'}`,
    value: typing?.text ?? value ?? '',
    placeholder,
    spellCheck: isProse,
    'aria-invalid': Boolean(typing?.error),
    'aria-describedby': typing?.error && `${id}error`,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setTyping({ text: target.value }),
    onBlur: commit,
    onKeyDown({ key, ctrlKey, metaKey, nativeEvent }: KeyboardEvent) {
      if (key === 'Escape') setTyping(undefined);
      if (key === 'Enter' && !nativeEvent.isComposing && (!isProse || ctrlKey || metaKey)) void commit();
    },
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {isProse ? (
        <textarea {...control} />
      ) : (
        <input {...control} autoComplete="off" list={suggestions && `${id}list`} />
      )}
      {suggestions && <Suggestions id={`${id}list`} names={suggestions.join(' ')} />}
      {typing?.error && (
        <p id={`${id}error`} className="hint wrong" role="alert">
          {typing.error}
        </p>
      )}
    </div>
  );
}

/** A checkbox that moves at once, and not only when the text has been edited and read again. */
export function Toggle({
  label,
  isOn,
  onCommit,
}: {
  label: string;
  isOn: boolean;
  onCommit(isOn: boolean): Promise<unknown>;
}): ReactNode {
  const [wanted, setWanted] = useState<boolean>();
  const change = (next: boolean): void => {
    setWanted(next);
    void onCommit(next)
      .catch(showError)
      .finally(() => setWanted(undefined));
  };
  return <Check label={label} checked={wanted ?? isOn} onChange={({ target }) => change(target.checked)} />;
}
