import { useSuspenseQuery } from '@tanstack/react-query';
import { send } from './http.ts';
import { sendSignedIn } from './session.ts';

export interface SignInOptions {
  providers: { id: string; name: string; url: string }[];
  codeMethods: ('email' | 'sms')[];
  registration: 'open' | 'domains' | 'invitation';
  /** Where a local server shows its mail. */
  mailbox?: string;
}

export type Call = <Answer>(line: string, body?: object) => Promise<Answer>;

const underAccounts = (line: string): string => line.replace(' ', ' /api/v1/auth/');

/** An account route that is open to anyone, such as `POST login`. */
export function callOpenly<Answer = { message: string }>(line: string, body?: object): Promise<Answer> {
  return send(underAccounts(line), body);
}

export function callSignedIn<Answer = { message: string }>(line: string, body?: object): Promise<Answer> {
  return sendSignedIn(underAccounts(line), body);
}

export function useAccountRoute<Answer>(path: string): Answer {
  return useSuspenseQuery({ queryKey: ['account', path], queryFn: () => callSignedIn<Answer>(`GET ${path}`) })
    .data;
}

export function useSignInOptions(): SignInOptions {
  return useSuspenseQuery({
    queryKey: ['providers'],
    queryFn: () => callOpenly<SignInOptions>('GET providers'),
  }).data;
}
