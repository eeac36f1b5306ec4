import type { Example } from '../../engine/language/example.ts';
import type { Theme } from '../shell/theme.ts';

/** What the app tells GraphiQL's frame. */
export interface FrameSettings {
  path: string;
  /** With names in lower case. */
  headers: Record<string, string>;
  /** The version that the sandbox runs. */
  version: number;
  theme: Theme;
  /** Keeps one user's tabs for one schema apart from all others. */
  storageKey: string;
  /** For the first tab of a first visit. */
  welcome: Example | undefined;
}

export type FrameMessage = { settings: FrameSettings } | { open: Example };

/** A subscription that the user has run in the frame. */
export interface Listening {
  request: { query: string; variables?: Record<string, unknown>; operationName?: string };
  headers: Record<string, string>;
}

/** The frame says this, and later `{ listening }`. */
export const READY = 'ready';
