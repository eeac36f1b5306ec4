import { suggestBump } from '../../engine/index.ts';
import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import type { PageArguments } from '../../platform/pagination.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import { getProject, type Project } from '../projects/index.ts';
import { convertText } from './analysis.ts';
import { readDocument } from './documents.ts';
import {
  compareVersions,
  listVersions,
  loadVersion,
  readChanges,
  readDiagnostics,
  sdlOf,
} from './history.ts';
import publicationTypeDefs from './publications.graphql';
import {
  listPublications,
  loadLastPublication,
  type PublishSchemaInput,
  publishSchema,
  readBreakingChanges,
} from './publications.ts';
import schemaTypeDefs from './schemas.graphql';
import {
  type CreateSchemaInput,
  createSchema,
  deleteSchema,
  getSchema,
  listSchemas,
  type RenameSchemaInput,
  renameSchema,
  setSchemaArchived,
  statusOf,
} from './schemas.ts';
import type { Publication, Schema, Version } from './tables.ts';
import versionTypeDefs from './versions.graphql';
import { type RevertSchemaInput, revertSchema, type SaveSchemaInput, saveSchema } from './versions.ts';

type SchemaId = Input<{ schemaId: string }>;

export const schemasModule: GraphQLModule = {
  typeDefs: [schemaTypeDefs, versionTypeDefs, publicationTypeDefs].join('\n'),
  resolvers: {
    Query: {
      schema: (_, { id }: { id: string }, actor) => getSchema(actor, id),
    },
    Mutation: {
      createSchema: (_, { input }: Input<CreateSchemaInput>, actor) => createSchema(actor, input),
      renameSchema: (_, { input }: Input<RenameSchemaInput>, actor) => renameSchema(actor, input),
      archiveSchema: (_, { input }: SchemaId, actor) => setSchemaArchived(actor, input.schemaId, true),
      restoreSchema: (_, { input }: SchemaId, actor) => setSchemaArchived(actor, input.schemaId, false),
      deleteSchema: (_, { input }: SchemaId, actor) => deleteSchema(actor, input.schemaId),
      saveSchema: (_, { input }: Input<SaveSchemaInput>, actor) => saveSchema(actor, input),
      revertSchema: (_, { input }: Input<RevertSchemaInput>, actor) => revertSchema(actor, input),
      publishSchema: (_, { input }: Input<PublishSchemaInput>, actor) => publishSchema(actor, input),
    },
    Project: {
      schemas: ({ id }, page: PageArguments, actor) => listSchemas(actor, id, page),
    } satisfies Resolvers<Project>,
    Schema: {
      status: statusOf,
      project: ({ projectId }, _, actor) => getProject(actor, projectId),
      latest: ({ id, latestVersion }, _, actor) => loadVersion(actor, [id, latestVersion]),
      published: ({ id, publishedVersion }, _, actor) =>
        publishedVersion && loadVersion(actor, [id, publishedVersion]),
      version: ({ id }, { number }: { number: number }, actor) => loadVersion(actor, [id, number]),
      versions: (schema, page: PageArguments, actor) => listVersions(actor, schema, page),
      publications: (schema, page: PageArguments, actor) => listPublications(actor, schema, page),
      compare: (schema, { from, to }: { from: number; to: number }, actor) =>
        compareVersions(actor, schema, from, to),
    } satisfies Resolvers<Schema>,
    SchemaVersion: {
      sdl: (version, _, actor) => readDocument(actor, sdlOf(version), 'returnedBytes'),
      size: ({ sdlBytes }) => sdlBytes,
      diagnostics: (version, _, actor) => readDiagnostics(actor, version),
      changes: (version, _, actor) => readChanges(actor, version),
      suggestedBump: async (version, _, actor) => suggestBump(await readChanges(actor, version)),
      introspection: async (version, _, actor) =>
        convertText(actor, await readDocument(actor, sdlOf(version), 'returnedBytes'), 'INTROSPECTION'),
      publication: ({ schemaId, number }, _, actor) => loadLastPublication(actor, [schemaId, number]),
      createdBy: ({ createdById }, _, actor) => loadUserIfAny(actor, createdById),
    } satisfies Resolvers<Version>,
    Publication: {
      version: ({ schemaId, version }, _, actor) => loadVersion(actor, [schemaId, version]),
      previous: ({ schemaId, previousVersion }, _, actor) =>
        previousVersion && loadVersion(actor, [schemaId, previousVersion]),
      breakingChanges: (publication, _, actor) => readBreakingChanges(actor, publication),
      approvedBy: ({ approvedById }, _, actor) => loadUserIfAny(actor, approvedById),
      publishedBy: ({ publishedById }, _, actor) => loadUserIfAny(actor, publishedById),
    } satisfies Resolvers<Publication>,
  },
};
