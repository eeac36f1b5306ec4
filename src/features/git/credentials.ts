import type { Config } from '../../platform/config/config.ts';
import { reseal, type SealedColumn } from '../../platform/resealing.ts';
import type { Scope } from '../../platform/scope.ts';
import { seal, unseal } from '../../platform/sealing.ts';
import { type GitLink, gitLinks } from './tables.ts';

export interface Credentials {
  token: string;
  webhookSecret: string;
}

const placeOf = (schemaId: string): string => `git ${schemaId}`;

export const sealCredentials = (config: Config, schemaId: string, credentials: Credentials): string =>
  seal(config, placeOf(schemaId), credentials);

export const credentialsOf = (config: Config, { schemaId, sealed }: GitLink): Credentials =>
  unseal(config, placeOf(schemaId), sealed);

export const sealedCredentials: SealedColumn = {
  column: gitLinks.sealed,
  idColumn: gitLinks.schemaId,
  placeOf,
};

export const resealGitLinks = (scope: Scope): Promise<void> => reseal(scope, sealedCredentials);
