export { generatorsModule } from './resolvers.ts';
