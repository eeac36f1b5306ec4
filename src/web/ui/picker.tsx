import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from 'react';
import { openDialog } from './dialog.tsx';
import { SearchInput } from './search-input.tsx';

export interface Choice<Value> {
  label: string;
  value: Value;
  before?: ReactNode;
  after?: ReactNode;
}

interface PickerProps<Value> {
  title: string;
  placeholder: string;
  /** The best matches first. */
  search(words: string): Choice<Value>[];
}

/** Lets the user choose by typing a few letters. */
export function pick<Value>(props: PickerProps<Value>): Promise<Value | undefined> {
  return openDialog<Value>({ title: props.title, size: 'medium' }, (close) => (
    <Picker {...props} onPick={close} />
  ));
}

function Picker<Value>({
  title,
  placeholder,
  search,
  onPick,
}: PickerProps<Value> & { onPick(value: Value): void }): ReactNode {
  const id = useId();
  const [words, setWords] = useState('');
  const [active, setActive] = useState(0);
  const choices = useMemo(() => search(words.trim()), [search, words]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    const choice = choices[active];
    if (step === undefined || !choice || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step === 0) onPick(choice.value);
    const next = (active + step + choices.length) % choices.length;
    setActive(next);
    document.getElementById(id + next)?.scrollIntoView({ block: 'nearest' });
  };

  return (
    <div className="stack tight">
      <SearchInput
        type="text"
        label={title}
        placeholder={placeholder}
        role="combobox"
        aria-expanded={choices.length > 0}
        aria-controls={id}
        aria-activedescendant={choices[active] && id + active}
        value={words}
        onKeyDown={onKeyDown}
        onText={(text) => {
          setWords(text);
          setActive(0);
        }}
      />
      <div id={id} role="listbox" aria-label="Matches" className="picker" hidden={choices.length === 0}>
        {choices.map(({ label, value, before, after }, index) => (
          <div
            key={label}
            id={id + index}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onPointerMove={() => setActive(index)}
            onClick={() => onPick(value)}
            onKeyDown={onKeyDown}
          >
            {before}
            <span className="grow truncate">{label}</span>
            {after}
          </div>
        ))}
      </div>
      {choices.length === 0 && <p className="muted">Nothing matches.</p>}
    </div>
  );
}
