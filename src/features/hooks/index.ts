export { call as hookCall } from './actions.ts';
export { sealedHookSecrets } from './hooks.ts';
export { sweepHooks } from './receive.ts';
export { hooksModule } from './resolvers.ts';
export { hookRoutes } from './routes.ts';
