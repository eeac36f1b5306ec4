export { importsModule } from './resolvers.ts';
