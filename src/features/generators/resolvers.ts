import type { GeneratedFile } from '../../engine/generate/index.ts';
import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import type { Project } from '../projects/index.ts';
import type { Schema } from '../schemas/index.ts';
import { type GenerateInput, generateCode } from './generation.ts';
import typeDefs from './generators.graphql';
import {
  deleteGenerator,
  type GeneratorKey,
  listGenerators,
  readFiles,
  type SaveGeneratorInput,
  saveGenerator,
} from './generators.ts';
import type { Generator } from './tables.ts';

export const generatorsModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: {
      saveGenerator: (_, { input }: Input<SaveGeneratorInput>, actor) => saveGenerator(actor, input),
      deleteGenerator: (_, { input }: Input<GeneratorKey>, actor) => deleteGenerator(actor, input),
    },
    Project: { generators: ({ id }, _, actor) => listGenerators(actor, id) } satisfies Resolvers<Project>,
    Schema: {
      generate: (schema, { input }: Input<GenerateInput>, actor) => generateCode(actor, schema, input),
    } satisfies Resolvers<Schema>,
    Generator: { files: (generator, _, actor) => readFiles(actor, generator) } satisfies Resolvers<Generator>,
    GeneratedFile: { kind: ({ kind }) => kind.toUpperCase() } satisfies Resolvers<GeneratedFile>,
  },
};
