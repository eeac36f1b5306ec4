export { loadHints } from './annotations.ts';
export { sandboxModule } from './resolvers.ts';
export { SandboxRoom } from './room.ts';
export { sandboxesInBackups } from './rooms.ts';
export { sandboxRoutes } from './routes.ts';
export { exportSandboxIfAny, sweepSandboxes } from './sandboxes.ts';
export { loadCorrections } from './setup.ts';
