export { sweepHooks } from './receive.ts';
export { hooksModule } from './resolvers.ts';
export { hookRoutes } from './routes.ts';
