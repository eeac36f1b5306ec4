import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import { siteOrigin } from '../../platform/scope.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import { authorizeSchema, type Schema } from '../schemas/index.ts';
import { credentialsOf } from './credentials.ts';
import typeDefs from './git.graphql';
import type { LinkGitInput } from './link-input.ts';
import { linkGit, loadLink, syncGit, unlinkGit } from './links.ts';
import type { GitLink, Side } from './tables.ts';

export const gitModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: {
      linkGit: (_, { input }: Input<LinkGitInput>, actor) => linkGit(actor, input),
      unlinkGit: (_, { input }: Input<{ schemaId: string }>, actor) => unlinkGit(actor, input.schemaId),
      syncGit: (_, { input }: Input<{ schemaId: string; keep?: Side | null }>, actor) =>
        syncGit(actor, input.schemaId, input.keep ?? null),
    },
    Schema: { git: ({ id }, _, actor) => loadLink(actor, id) } satisfies Resolvers<Schema>,
    GitLink: {
      linkedBy: ({ linkedById }, _, actor) => loadUserIfAny(actor, linkedById),
      webhookUrl: ({ schemaId }, _, actor) => `${siteOrigin(actor)}/api/v1/git/${schemaId}`,
      async webhookSecret(link, _, actor) {
        await authorizeSchema(actor, link.schemaId, 'manage integrations');
        return credentialsOf(actor.config, link).webhookSecret;
      },
    } satisfies Resolvers<GitLink>,
  },
};
