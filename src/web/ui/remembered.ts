import { useState } from 'react';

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
export function useRemembered<Value>(key: string, fallback: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => recall(key, fallback));
  const set = (next: Value): void => {
    remember(key, next);
    setValue(next);
  };
  return [value, set];
}
