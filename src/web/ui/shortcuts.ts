import { useEffect, useEffectEvent } from 'react';
import { type Action, perform } from './menu.tsx';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** How shortcuts write the platform's own modifier. */
export const MOD = IS_APPLE ? '⌘' : 'Ctrl';

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** Such as `Ctrl+Shift+Z`, `F2` or `/`. */
function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: Press): string {
  // In another alphabet, or with Option held, the key's place stands in for its letter.
  const name = /^[ -~]*$/.test(key) ? key : code.replace(/^Key|^Digit/, '');
  const isSign = /^[^a-z]$/i.test(name);
  const modifiers = [(ctrlKey || metaKey) && MOD, shiftKey && !isSign && 'Shift', altKey && 'Alt'];
  return [...modifiers.filter(Boolean), name.length === 1 ? name.toUpperCase() : name].join('+');
}

/** Runs the action that has these keys, if there is one. */
export function dispatchKeys(
  event: Press & { preventDefault(): void },
  actions: readonly (Action | false | undefined)[],
): void {
  const action = actions.find((each) => each && each.keys === keysOf(event));
  if (!action) return;
  event.preventDefault();
  perform(action);
}

/** For the whole page, except under a dialog. A text box keeps its plain keys, and its own undo unless it says otherwise. */
export function useShortcuts(actions: readonly (Action | false)[]): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    // Autofill sends key events that have no key.
    if (!event.key || event.defaultPrevented || document.querySelector('dialog[open]')) return;
    const isTyping = (event.target as HTMLElement).matches(
      'input:not([type=checkbox]), textarea, select, [contenteditable]',
    );
    const ownKeys = (event.target as HTMLElement).matches('[data-shares-undo]') ? /^.$/ : /^.$|\+[ZY]$/;
    if (!(isTyping && ownKeys.test(keysOf(event)))) dispatchKeys(event, actions);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
