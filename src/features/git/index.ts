export { resealGitLinks, sealedCredentials } from './credentials.ts';
export { syncOnPublication } from './links.ts';
export { gitModule } from './resolvers.ts';
export { gitRoutes } from './routes.ts';
export { syncLink } from './sync.ts';
