export { authenticate, authenticateQuickly, callerOfSession } from './authenticate.ts';
export { accountsModule } from './resolvers.ts';
export { accountRoutes } from './routes.ts';
export { sessionEnded } from './sessions.ts';
export { loadUser, loadUserIfAny } from './users.ts';
