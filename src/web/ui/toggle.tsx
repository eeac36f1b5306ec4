import { type ReactNode, useState } from 'react';
import { Check } from './form.tsx';
import { showError } from './toast.tsx';

/** A value that shows what was chosen at once, and what is true again when the change has been made or refused. */
export function useChoice<Value>(
  actual: Value,
  commit: (value: Value) => Promise<unknown>,
): [Value, (value: Value) => void] {
  const [wanted, setWanted] = useState<Value>();
  const choose = (value: Value): void => {
    setWanted(value);
    void commit(value)
      .catch(showError)
      .finally(() => setWanted(undefined));
  };
  return [wanted ?? actual, choose];
}

interface ToggleProps {
  label: string;
  hint?: string;
  isOn: boolean;
  onCommit(isOn: boolean): Promise<unknown>;
}

export function Toggle({ isOn, onCommit, ...labels }: ToggleProps): ReactNode {
  const [shown, choose] = useChoice(isOn, onCommit);
  return <Check {...labels} checked={shown} onChange={({ target }) => choose(target.checked)} />;
}
