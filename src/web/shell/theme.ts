import { create } from 'zustand';
import { recall, remember } from '../ui/remembered.ts';

export type Theme = 'light' | 'dark';

const system = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (system.matches ? 'dark' : 'light');

export const useTheme = create<{ theme: Theme }>(() => ({ theme: systemTheme() }));

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  remember('theme', theme === systemTheme() ? null : theme);
  show(theme);
}

export function applyTheme(): void {
  system.onchange = applyTheme;
  show(recall('theme', systemTheme()));
}
