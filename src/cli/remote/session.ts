import { CannotRun } from '../exit.ts';
import { isRefusal, post, serverOrigin } from './http.ts';
import { Store } from './store.ts';

export interface Tokens {
  accessToken: string;
  refreshToken: string;
}

interface Credentials {
  /** The server that was signed in to last. */
  current: string;
  servers: Record<string, Tokens>;
  deviceId: string;
}

const credentials = new Store<Credentials>('credentials.json');

export type Request = <Data>(query: string, variables?: object) => Promise<Data>;

export async function knownServer(): Promise<string | undefined> {
  const address = process.env.SCHEMALOOM_URL || (await credentials.read()).current;
  return address ? serverOrigin(address) : undefined;
}

export async function chooseServer(given?: string): Promise<string> {
  const origin = given ? serverOrigin(given) : await knownServer();
  if (!origin)
    throw new CannotRun('No server is known. Run "schemaloom login <url>", or set SCHEMALOOM_URL.');
  return origin;
}

/** Lets a server know this machine again on another network, and not mail its user about a new device. */
export async function deviceId(): Promise<string> {
  const known = (await credentials.read()).deviceId;
  if (known) return known;
  const made = crypto.randomUUID();
  await credentials.update((stored) => ({ ...stored, deviceId: made }));
  return made;
}

export async function beginSession(origin: string, tokens: Tokens): Promise<void> {
  await remember(origin, tokens);
  await credentials.update((stored) => ({ ...stored, current: origin }));
}

/** False when there was no session to end. */
export async function signOut(origin: string): Promise<boolean> {
  const tokens = (await credentials.read()).servers?.[origin];
  if (!tokens) return false;
  await post(origin, '/api/v1/auth/logout', { refreshToken: tokens.refreshToken }).catch((error) => {
    if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
  });
  await credentials.update(({ servers: { [origin]: _, ...servers } = {}, ...rest }) => ({
    ...rest,
    servers,
  }));
  return true;
}

/**
 * Makes a call with the user's token for a server, or with none if they have none. A session from `login` is renewed when its
 * access token has run out. SCHEMALOOM_TOKEN goes only to the chosen server, and never to one that a project's files name.
 */
export async function withToken<Result>(
  origin: string,
  call: (token?: string) => Promise<Result>,
): Promise<Result> {
  const given = origin === (await knownServer()) && process.env.SCHEMALOOM_TOKEN?.trim();
  if (given) return call(given);
  const stored = async (): Promise<Tokens | undefined> => (await credentials.read()).servers?.[origin];
  try {
    return await call((await stored())?.accessToken);
  } catch (error) {
    if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
    const tokens = await stored();
    if (!tokens) throw notSignedIn(origin);
    return call(await renew(origin, tokens));
  }
}

function notSignedIn(origin: string): CannotRun {
  return new CannotRun(
    `You are not signed in to ${origin}. Run "schemaloom login", or set SCHEMALOOM_TOKEN.`,
  );
}

/** Sends GraphQL operations as the user. */
export async function connect(): Promise<Request> {
  const origin = await chooseServer();
  return <Data>(query: string, variables: object = {}): Promise<Data> =>
    withToken(origin, async (token) => {
      if (!token) throw notSignedIn(origin);
      return (await post<{ data: Data }>(origin, '/graphql', { query, variables }, token)).data;
    });
}

async function renew(origin: string, { refreshToken }: Tokens): Promise<string> {
  const tokens = await post<Tokens>(origin, '/api/v1/auth/refresh-token', { refreshToken }).catch((error) => {
    throw isRefusal(error, 'UNAUTHENTICATED')
      ? new CannotRun('Your session has ended. Run "schemaloom login".')
      : error;
  });
  await remember(origin, tokens);
  return tokens.accessToken;
}

function remember(origin: string, { accessToken, refreshToken }: Tokens): Promise<void> {
  if (!accessToken) throw new CannotRun(`${origin} answered without a token.`);
  return credentials.update((stored) => ({
    ...stored,
    servers: { ...stored.servers, [origin]: { accessToken, refreshToken } },
  }));
}
