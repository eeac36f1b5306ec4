import { Allowance } from './allowance.ts';
import type { Scope } from './scope.ts';

export type Role = 'user' | 'manager' | 'admin';

/** Someone whose credentials have been checked. */
export interface Caller {
  userId: string;
  sessionId: string;
  role: Role;
}

/** A caller carrying out one operation. Every function that applies a rule takes one first. */
export interface Actor extends Scope {
  caller: Caller;
  allowance: Allowance;
}

export function createActor(scope: Scope, caller: Caller): Actor {
  return { ...scope, caller, allowance: new Allowance() };
}
