import type * as z from 'zod';
import type { Provider } from '../../../platform/config/providers.ts';
import { AppError } from '../../../platform/errors.ts';
import { callService } from '../../../platform/outbound/service.ts';

/** Who a provider says has signed in. */
export interface Profile {
  issuer: string;
  subject: string;
  /** As the provider gave it, and not yet checked for form. */
  email: string | undefined;
  /** Whether the provider's word that the address is theirs can be trusted. */
  isVouchedFor: boolean;
  name: { given?: string; family?: string; full?: string };
  groups: string[];
}

export interface Grant {
  accessToken: string;
  idToken: string | undefined;
}

/** How to talk to one provider. */
export interface Protocol {
  authorizationUrl: string;
  tokenUrl: string;
  scopes: string[];
  /** Checks the callback's `iss` parameter (RFC 9207), before the code is sent anywhere. */
  acceptsIssuer(iss: string | undefined): boolean;
  readProfile(grant: Grant, nonce: string): Promise<Profile>;
}

export function refusedBy({ name }: Provider, cause: string): AppError {
  return new AppError('UNAUTHENTICATED', `Signing in with ${name} failed: ${cause}.`, {
    reason: 'PROVIDER_REFUSED',
  });
}

export function unavailable({ name }: Provider, cause: string): AppError {
  return new AppError('UNAVAILABLE', `${name} is not available: ${cause}.`);
}

/** An error code from a provider or from a URL, made safe to repeat. */
export function errorCode(code: unknown): string {
  return typeof code === 'string' && /^[\w.-]{1,64}$/.test(code) ? code : 'an error';
}

export async function readFrom<Reply extends z.ZodType>(
  provider: Provider,
  url: string,
  reply: Reply,
  accessToken?: string,
): Promise<z.output<Reply>> {
  const { pathname } = new URL(url);
  const headers = {
    Accept: 'application/json',
    ...(accessToken && { Authorization: `Bearer ${accessToken}` }),
  };
  const response = await callService(url, { headers }).catch(() => {
    throw unavailable(provider, `${pathname} could not be reached`);
  });
  const { data, error } = reply.safeParse(await response.json().catch(() => undefined));
  if (!response.ok) throw unavailable(provider, `${pathname} answered with status ${response.status}`);
  if (error)
    throw unavailable(provider, `${pathname} gave no usable ${error.issues[0]?.path.join('.') || 'JSON'}`);
  return data;
}
