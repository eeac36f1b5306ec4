import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { type Design, useDesign } from '../analysis/design.ts';
import { showError } from '../ui/toast.tsx';
import { messageOf } from '../ui/words.ts';
import { combine } from './combine.ts';

/** `basis` is the value that `text` was made from. It can resolve to what was written, if that is not `text`. */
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
  const write = ({ text, basis }: Typing): Promise<unknown> => onCommit(isProse ? text : text.trim(), basis);
  const report = ({ text }: Typing, error: unknown): void =>
    showError(`${label} was not changed to “${text}”. ${messageOf(error)}`);

  const send = useEffectEvent(async (): Promise<void> => {
    if (!typing || !isOpen || isSending) return;
    setSending(true);
    try {
      const result = typing.text === typing.basis ? undefined : await write(typing);
      const written = typeof result === 'string' ? result : typing.text;
      setTyping((now) =>
        !now || now.text === typing.text
          ? undefined
          : { ...now, text: combine(typing.text, written, now.text), basis: written },
      );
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
      .then(() => write(typing))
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
    type: (text) => setTyping({ text, basis: typing?.basis ?? value, stage: 'typed' }),
    commit: () => setTyping((now) => (now?.stage === 'typed' ? { ...now, stage: 'due' } : now)),
    cancel: () => setTyping(undefined),
  };
}
