import {
  type ChangeEvent,
  createContext,
  type KeyboardEvent,
  type ReactNode,
  use,
  useEffect,
  useEffectEvent,
  useId,
  useState,
} from 'react';
import { showError } from '../ui/toast.tsx';
import { messageOf } from '../ui/words.ts';
import { Suggestions } from '../workbench/form-parts.tsx';

/** False while the text cannot be edited, as when a teammate is halfway through a line. What is typed then waits. */
export const Parses = createContext(true);

interface PropertyProps {
  label: string;
  value: string | null;
  placeholder?: string;
  /** Prose has several lines, keeps its spaces, and is committed at each pause. Half a name would be no use. */
  isProse?: boolean;
  suggestions?: string[];
  onCommit(value: string): Promise<unknown>;
}

interface Typing {
  text: string;
  stage: 'typed' | 'due' | 'sent' | 'applied';
  error?: string;
}

const PAUSE_MS = 600;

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
  const parses = use(Parses);
  const [typing, setTyping] = useState<Typing>();
  const isOpen = typing?.stage === 'typed' || typing?.stage === 'due';

  const commit = async (): Promise<void> => {
    if (!isOpen) return;
    if (!parses) return setTyping({ ...typing, stage: 'due' });
    const sent: Typing = { text: typing.text, stage: 'sent' };
    const text = isProse ? sent.text : sent.text.trim();
    setTyping(sent);
    const error = text === (value ?? '') ? undefined : await onCommit(text).then(() => undefined, messageOf);
    const input = document.getElementById(id);
    // The panel may have moved on to another element, where the refusal would not be seen.
    if (error && !input) showError(error);
    // The text may hold prose without a last space or line break, which the writer is about to follow with a word.
    const isStillWriting = isProse && input === document.activeElement;
    setTyping((now) =>
      now !== sent
        ? now
        : error
          ? { ...sent, error }
          : isStillWriting
            ? { ...sent, stage: 'applied' }
            : undefined,
    );
  };
  const commitNow = useEffectEvent(commit);
  const giveUp = useEffectEvent(() => {
    if (isOpen)
      onCommit(isProse ? typing.text : typing.text.trim()).catch((error) =>
        showError(`${label} was not changed to “${typing.text}”. ${messageOf(error)}`),
      );
  });
  useEffect(() => {
    if (!parses || !(typing?.stage === 'due' || (typing?.stage === 'typed' && isProse))) return undefined;
    const timer = setTimeout(() => commitNow(), typing.stage === 'due' ? 0 : PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typing, parses, isProse]);
  useEffect(() => () => giveUp(), []);
  if (typing?.stage === 'applied' && typing.text === value) setTyping(undefined);

  const note =
    typing?.error ?? (isOpen && (!parses ? 'Waits for the text to parse' : !isProse && 'Enter applies it'));
  const control = {
    id,
    className: `input ${isProse ? '' : 'mono'}`,
    value: typing?.text ?? value ?? '',
    placeholder,
    spellCheck: isProse,
    'data-shares-undo': typing ? undefined : '',
    'aria-invalid': Boolean(typing?.error),
    'aria-describedby': note ? `${id}note` : undefined,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setTyping({ text: target.value, stage: 'typed' }),
    onBlur: () => (typing?.stage === 'applied' ? setTyping(undefined) : commit()),
    onKeyDown({ key, nativeEvent }: KeyboardEvent) {
      if (key === 'Escape') setTyping(undefined);
      if (key === 'Enter' && !nativeEvent.isComposing && !isProse) void commit();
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
