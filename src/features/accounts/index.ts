export { authenticate, authenticateQuickly, callerOfSession, requireToken } from './authenticate.ts';
export { accountsModule } from './resolvers.ts';
export { accountRoutes } from './routes.ts';
export { sessionEnded } from './sessions.ts';
export { loadUser, loadUserIfAny } from './users.ts';
