/** What every resolver gets. Add the database and the caller here. */
export interface Context {
  authorization: string | null;
}

/** From a request's headers, or from a socket's connection parameters. */
export async function createContext({ authorization }: Record<string, unknown> = {}): Promise<Context> {
  return { authorization: typeof authorization === 'string' ? authorization : null };
}
