import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import { siteOrigin } from '../../platform/scope.ts';
import type { Schema } from '../schemas/index.ts';
import typeDefs from './artifacts.graphql';
import { createArtifactKey, listArtifactKeys, revokeArtifactKey } from './keys.ts';

export const artifactsModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: {
      createArtifactKey: (_, { input }: Input<{ schemaId: string; name: string }>, actor) =>
        createArtifactKey(actor, input),
      revokeArtifactKey: (_, { input }: Input<{ artifactKeyId: string }>, actor) =>
        revokeArtifactKey(actor, input.artifactKeyId),
    },
    Schema: {
      artifactsUrl: ({ id }, _, actor) => `${siteOrigin(actor)}/artifacts/v1/${id}`,
      artifactKeys: ({ id }, _, actor) => listArtifactKeys(actor, id),
    } satisfies Resolvers<Schema>,
  },
};
