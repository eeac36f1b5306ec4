import type { YogaInitialContext } from 'graphql-yoga';

/** What every resolver gets. Add the database and the caller here. */
export interface Context {
  authorization: string | null;
}

export function createContext({ request }: YogaInitialContext): Context {
  return { authorization: request.headers.get('authorization') };
}
