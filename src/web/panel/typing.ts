import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { type Design, useDesign } from '../analysis/design.ts';
import { showError } from '../ui/toast.tsx';
import { messageOf } from '../ui/words.ts';

/** `basis` is the value that `text` was made from. */
export type Commit = (text: string, basis: string) => Promise<unknown>;

interface Typing {
  text: string;
  basis: string;
  /** `due` waits only for the text to parse, as when a teammate is halfway through a line. */
  stage: 'typed' | 'due' | 'refused';
  error?: string;
}

interface Input {
  typing: Typing | undefined;
  type(text: string): void;
  commit(): void;
  cancel(): void;
}

const PROSE_EVERY_MS = 600;

/** What has been typed into one input and is not in the text yet. Prose is committed as it is typed, and a name when it is whole. */
export function useTyping(
  design: Design,
  label: string,
  value: string,
  isProse: boolean,
  onCommit: Commit,
): Input {
  const parses = useDesign(design, (state) => state.parses);
  const [typing, setTyping] = useState<Typing>();
  const [isSending, setSending] = useState(false);
  const isMounted = useRef(true);
  const stage = typing?.stage;
  const isOpen = stage === 'typed' || stage === 'due';
  /** Resolves to the text of the latest write, or to undefined if that failed. */
  const written = useRef<Promise<string | undefined>>(undefined);
  const write = ({ text, basis }: Typing): Promise<unknown> => {
    const writing = onCommit(isProse ? text : text.trim(), basis);
    written.current = writing.then(
      () => text,
      () => undefined,
    );
    return writing;
  };
  const report = ({ text }: Typing, error: unknown): void =>
    showError(`${label} was not changed to “${text}”. ${messageOf(error)}`);

  const send = useEffectEvent(async (): Promise<void> => {
    if (!typing || !isOpen || isSending) return;
    setSending(true);
    try {
      written.current = undefined;
      if (typing.text !== typing.basis) await write(typing);
      setTyping((now) => (!now || now.text === typing.text ? undefined : { ...now, basis: typing.text }));
    } catch (error) {
      if (!isMounted.current) report(typing, error);
      // A teammate broke the text just before, so it is tried again when that is mended.
      else if (design.state.parses)
        setTyping((now) => now && { ...now, stage: 'refused', error: messageOf(error) });
    }
    setSending(false);
  });
  const leave = useEffectEvent((): void => {
    isMounted.current = false;
    if (!typing || !isOpen || (isSending && !isProse)) return;
    const release = design.hold();
    void design
      .whenItParses()
      .then(() => (isSending ? written.current : undefined))
      .then((basis = typing.basis) => write({ ...typing, basis }))
      .catch((error) => report(typing, error))
      .finally(release);
  });

  useEffect(() => {
    if (!parses || isSending || !(stage === 'due' || (stage === 'typed' && isProse))) return undefined;
    const timer = setTimeout(() => send(), stage === 'due' ? 0 : PROSE_EVERY_MS);
    return () => clearTimeout(timer);
  }, [stage, parses, isSending, isProse]);
  useEffect(() => (isOpen ? design.hold() : undefined), [design, isOpen]);
  useEffect(() => () => leave(), []);

  return {
    typing,
    // A write can end between the last render and a keystroke, so the basis must come from the state as it is by then.
    type: (text) =>
      setTyping((now) => ({ text, basis: now?.basis ?? typing?.text ?? value, stage: 'typed' })),
    commit: () => setTyping((now) => (now?.stage === 'typed' ? { ...now, stage: 'due' } : now)),
    cancel: () => setTyping(undefined),
  };
}
