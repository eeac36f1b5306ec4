export { generateCode } from './generation.ts';
export { listGenerators, readFiles } from './generators.ts';
export { generatorsModule } from './resolvers.ts';
