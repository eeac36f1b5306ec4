import { Allowance } from './allowance.ts';
import { AppError } from './errors.ts';
import type { Scope } from './scope.ts';

export const ROLES = ['user', 'manager', 'admin'] as const;
export const KEY_SCOPES = ['read', 'write', 'publish'] as const;

export type Role = (typeof ROLES)[number];
export type KeyScope = (typeof KEY_SCOPES)[number];

/** What a caller came with. An API key narrows its owner's rights, and never adds to them. */
export type Credential =
  | { kind: 'session'; id: string }
  | { kind: 'key'; id: string; scopes: readonly KeyScope[]; projectIds: readonly string[] };

/** Someone whose credentials have been checked. */
export interface Caller {
  userId: string;
  role: Role;
  credential: Credential;
}

/** A caller carrying out one operation. Every function that applies a rule takes one first. */
export interface Actor extends Scope {
  caller: Caller;
  allowance: Allowance;
}

export function createActor(scope: Scope, caller: Caller): Actor {
  return { ...scope, caller, allowance: new Allowance() };
}

/** `action` completes "An API key cannot". */
export function refuseApiKey({ credential }: Caller, action: string): void {
  if (credential.kind === 'key')
    throw new AppError('FORBIDDEN', `An API key cannot ${action}. Sign in instead.`);
}

/** `action` completes "An API key needs the scope to". A session needs none. */
export function requireKeyScope({ credential }: Caller, scope: KeyScope, action: string): void {
  if (credential.kind === 'key' && !credential.scopes.includes(scope)) {
    throw new AppError(
      'FORBIDDEN',
      `An API key needs the ${scope} scope to ${action}. This one has: ${credential.scopes.join(', ')}.`,
    );
  }
}
