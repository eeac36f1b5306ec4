import type { Bindings } from '../bindings.ts';
import type { Logger } from '../logger.ts';
import type { Scope } from '../scope.ts';

export interface AppEnv {
  Bindings: Bindings;
  Variables: { logger: Logger; scope: Scope };
}
