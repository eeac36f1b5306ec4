import { ApiError } from '../api/http.ts';
import { searchParameter } from './return-path.ts';

export function mailedToken(): string {
  return searchParameter('token') ?? '';
}

/** The server speaks of a token, where the user knows only a link. */
export function explainBadLink(error: unknown): never {
  const detail = error instanceof ApiError && error.facts.details?.find(({ field }) => field === 'token');
  if (!detail) throw error;
  throw new Error(`This link ${detail.message}.`);
}
