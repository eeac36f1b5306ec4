import { useSyncExternalStore } from 'react';
import { useRemembered } from '../ui/remembered.ts';

export const VIEWS = { text: 'Text', both: 'Both', canvas: 'Canvas' };

export interface Panes {
  view: keyof typeof VIEWS;
  /** The text's percentage of the width that it shares with the canvas. */
  share: number;
  explorer: boolean;
  panel: boolean;
}

/** By the least width of window that they are for. What a user chooses at one width is not forced on another. */
const FIRST_PANES: [width: number, Panes][] = [
  [1300, { view: 'both', share: 45, explorer: true, panel: true }],
  [1000, { view: 'both', share: 45, explorer: false, panel: true }],
  [0, { view: 'text', share: 45, explorer: false, panel: false }],
];

export function usePanes(): [Panes, (changes: Partial<Panes>) => void] {
  const [width, first] = useSyncExternalStore(onResize, () =>
    FIRST_PANES.find(([least]) => innerWidth >= least),
  ) as [number, Panes];
  const [chosen, setChosen] = useRemembered<Record<number, Panes>>('panes', {});
  const panes = chosen[width] ?? first;
  // On a narrow screen each side pane covers the rest, so only one is open.
  const change = (changes: Partial<Panes>): void =>
    setChosen({
      ...chosen,
      [width]: { ...panes, ...(width === 0 && { explorer: false, panel: false }), ...changes },
    });
  return [panes, change];
}

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}
