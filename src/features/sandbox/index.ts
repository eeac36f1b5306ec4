export { loadHints } from './annotations.ts';
export { sandboxModule } from './resolvers.ts';
export { SandboxRoom } from './room.ts';
export { sandboxRoutes } from './routes.ts';
export { sweepSandboxes } from './sandboxes.ts';
export { loadCorrections } from './setup.ts';
