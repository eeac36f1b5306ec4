import { create } from 'zustand';
import { queryClient } from './cache.ts';
import { ApiError, isRefusal, send } from './http.ts';

export type Role = 'user' | 'manager' | 'admin';

export interface User {
  id: string;
  email: string;
  emailVerified: boolean;
  username: string | null;
  firstName: string;
  lastName: string;
  phone: string | null;
  role: Role;
  organization: string | null;
  hasPassword: boolean;
  mfaEnabled: boolean;
  createdAt: string;
}

export interface Session {
  accessToken: string;
  user: User;
}

/** A token lasts 15 minutes. */
const RENEW_AFTER_MS = 12 * 60_000;

/** `user` is undefined until the refresh cookie has been tried, and `failure` is why that could not be done. */
export const useSession = create<{ user?: User | null; failure?: Error }>(() => ({}));

// Here and nowhere else: no storage has it, so a reload gets a new one from the cookie.
let held: { token: string; since: number } | undefined;
let lastUser: User | undefined;
let resuming: Promise<void> | undefined;

const otherTabs = new BroadcastChannel('schemaloom-session');
otherTabs.onmessage = () => resume().catch(() => undefined);
resume().catch((failure) => useSession.setState({ failure }));

/** For the pages that only a signed-in user reaches. It outlasts a sign-out, while such a page is taken down. */
export function useUser(): User {
  return useSession(({ user }) => user ?? lastUser) as User;
}

export function beginSession(session: Session): void {
  hold(session);
  otherTabs.postMessage(null);
}

export async function signOut(): Promise<void> {
  await send('POST /api/v1/auth/logout', {}, held?.token).catch((error) => {
    if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
  });
  forgetSession();
}

/** For when the server has ended it. */
export function forgetSession(): void {
  hold(null);
  otherTabs.postMessage(null);
}

/** Gets a new token, and the user as they are now. */
export function resume(): Promise<void> {
  resuming ??= send<Session | { user: null }>('POST /api/v1/auth/resume')
    .then((answer) => hold(answer.user ? answer : null))
    .finally(() => (resuming = undefined));
  return resuming;
}

export async function accessToken(): Promise<string> {
  if (!held || Date.now() - held.since > RENEW_AFTER_MS) await resume();
  if (held) return held.token;
  throw new ApiError('Your session has ended. Sign in again.', { code: 'UNAUTHENTICATED' });
}

export function sendSignedIn<Answer>(line: string, body?: object): Promise<Answer> {
  return withToken((token) => send(line, body, token));
}

/** Makes a call, and once more with a new token if the server refuses the first. */
export async function withToken<Answer>(call: (token: string) => Promise<Answer>): Promise<Answer> {
  const token = await accessToken();
  try {
    return await call(token);
  } catch (error) {
    if (!isRefusal(error, 'UNAUTHENTICATED')) throw error;
    await resume();
    return call(await accessToken());
  }
}

function hold(session: Session | null): void {
  const isAnotherUser = session && lastUser && session.user.id !== lastUser.id;
  if (isAnotherUser) queryClient.clear();
  held = session ? { token: session.accessToken, since: Date.now() } : undefined;
  lastUser = session?.user ?? lastUser;
  useSession.setState({ user: session?.user ?? null, failure: undefined });
}
