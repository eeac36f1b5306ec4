import { didYouMean } from 'graphql/jsutils/didYouMean.js';
import { suggestionList } from 'graphql/jsutils/suggestionList.js';

export interface Suggestion {
  closest: string | undefined;
  /** ` Did you mean "a" or "b"?`, or nothing. */
  question: string;
}

export function suggest(name: string, candidates: readonly string[]): Suggestion {
  const similar = suggestionList(name, candidates);
  return { closest: similar[0], question: didYouMean(similar) };
}
