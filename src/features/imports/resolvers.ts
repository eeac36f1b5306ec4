import type { GraphQLModule, Input } from '../../platform/graphql-module.ts';
import typeDefs from './imports.graphql';
import { type ImportSchemaInput, importSchema } from './imports.ts';

export const importsModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: { importSchema: (_, { input }: Input<ImportSchemaInput>, actor) => importSchema(actor, input) },
  },
};
