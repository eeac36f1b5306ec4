import type { Event } from '../../platform/events/event.ts';
import type { GraphQLModule, Resolvers } from '../../platform/graphql-module.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import { getProject, loadMembership } from '../projects/index.ts';
import { getSchema, loadSchema, loadVersion } from '../schemas/index.ts';
import typeDefs from './activity.graphql';

const anyEvent: Resolvers<Event> = {
  schema: ({ data: { schemaId } }, _, actor) => schemaId && loadSchema(actor, schemaId),
  version: ({ data: { schemaId, version } }, _, actor) =>
    schemaId && version && loadVersion(actor, [schemaId, version]),
  actor: ({ actorId }, _, actor) => loadUserIfAny(actor, actorId),
};

export const activityModule: GraphQLModule = {
  typeDefs,
  topics: {
    async schemaChanged({ schemaId }: { schemaId: string }, actor) {
      return { projectId: (await getSchema(actor, schemaId)).projectId, schemaId };
    },
    async projectChanged({ projectId }: { projectId: string }, actor) {
      return { projectId: (await getProject(actor, projectId)).id, schemaId: null };
    },
  },
  resolvers: {
    SchemaEvent: {
      ...anyEvent,
      kind: ({ type }) => type.replace(/^\w+\./, '').toUpperCase(),
    } satisfies Resolvers<Event>,
    ProjectEvent: {
      ...anyEvent,
      kind: ({ type }) => type.replace('.', '_').toUpperCase(),
      project: async ({ projectId }, _, actor) =>
        (await loadMembership(actor, [projectId, actor.caller.userId]))?.project,
      user: ({ data }, _, actor) => loadUserIfAny(actor, data.userId),
      schemaId: ({ data }) => data.schemaId,
    } satisfies Resolvers<Event>,
  },
};
