import type { Config } from '../../platform/config/config.ts';
import type { SealedColumn } from '../../platform/resealing.ts';
import { seal, unseal } from '../../platform/sealing.ts';
import { type Webhook, webhooks } from './tables.ts';

/** What is stored encrypted. */
export interface Endpoint {
  url: string;
  secret: string;
  /** The secret before the last rotation, which signs too until its time is up. */
  retiring?: { secret: string; until: number };
}

const placeOf = (id: string): string => `webhook ${id}`;

export const sealEndpoint = (config: Config, id: string, endpoint: Endpoint): string =>
  seal(config, placeOf(id), endpoint);

export const endpointOf = (config: Config, { id, sealed }: Webhook): Endpoint =>
  unseal(config, placeOf(id), sealed);

export const sealedEndpoints: SealedColumn = { column: webhooks.sealed, idColumn: webhooks.id, placeOf };

export function secretsOf({ secret, retiring }: Endpoint): string[] {
  return retiring && retiring.until > Date.now() ? [secret, retiring.secret] : [secret];
}
