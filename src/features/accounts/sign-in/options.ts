import { canSend } from '../../../platform/messages/carriers.ts';
import { CHANNELS } from '../../../platform/messages/message.ts';
import type { Scope } from '../../../platform/scope.ts';
import { loadPolicy } from '../policy.ts';

/** What a sign-in page needs to know. Anyone may ask. */
export async function describeSignInOptions(scope: Scope): Promise<object> {
  const { config } = scope;
  return {
    providers: config.providers.map(({ id, name }) => ({ id, name, url: `/api/v1/auth/${id}` })),
    codeMethods: CHANNELS.filter((channel) => canSend(config, channel)),
    registration: (await loadPolicy(scope)).registration.mode,
    mailbox: config.local ? '/dev/mail' : undefined,
  };
}
