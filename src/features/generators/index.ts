export { generateCode } from './generation.ts';
export { generatorsModule } from './resolvers.ts';
