export { artifactsModule } from './resolvers.ts';
export { artifactRoutes } from './routes.ts';
