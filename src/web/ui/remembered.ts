import { type Dispatch, type SetStateAction, useRef, useState } from 'react';

const PREFIX = 'schemaloom:';

// Storage can be full or turned off. These are only preferences, so that is no error.

export function recall<Value>(key: string, fallback: Value): Value {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') ?? fallback;
  } catch {
    return fallback;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {}
}

/** State that this browser keeps between visits. */
export function useRemembered<Value>(key: string, fallback: Value): [Value, Dispatch<SetStateAction<Value>>] {
  const [value, setValue] = useState(() => recall(key, fallback));
  const latest = useRef(value);
  const set = (next: SetStateAction<Value>): void => {
    latest.current = next instanceof Function ? next(latest.current) : next;
    remember(key, latest.current);
    setValue(latest.current);
  };
  return [value, set];
}
