import type { Edit } from '../../engine/index.ts';
import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import { getProject } from '../projects/index.ts';
import analysisTypeDefs from './analysis.graphql';
import {
  convertText,
  diagnoseText,
  diffTexts,
  formatText,
  previewEdits,
  type SchemaFormat,
} from './analysis.ts';
import checkTypeDefs from './checks.graphql';
import { type CheckArguments, checkSchema } from './checks.ts';
import {
  type ClientKey,
  listClients,
  readClient,
  removeClient,
  type SetClientOperationsInput,
  setClientOperations,
} from './clients.ts';
import editInputTypeDefs from './edit-inputs.graphql';
import editTypeDefs from './edits.graphql';
import structureTypeDefs from './structure.graphql';
import { findType, listDirectives, listTypes, type TypeFilter } from './structure.ts';
import type { Schema, SchemaClient, Version } from './tables.ts';
import { type EditSchemaInput, editSchema } from './versions.ts';

interface Text {
  sdl: string;
}

/** The engine's tools, on texts that callers send and on stored versions. */
export const toolsModule: GraphQLModule = {
  typeDefs: [analysisTypeDefs, checkTypeDefs, editTypeDefs, editInputTypeDefs, structureTypeDefs].join('\n'),
  resolvers: {
    Query: {
      validateSchema: async (_, { sdl, projectId }: Text & { projectId?: string | null }, actor) =>
        diagnoseText(actor, sdl, projectId == null ? {} : (await getProject(actor, projectId)).checkSettings),
      diffSchemas: (_, { before, after }: { before: string; after: string }, actor) =>
        diffTexts(actor, before, after),
      formatSchema: (_, { sdl }: Text, actor) => formatText(actor, sdl),
      convertSchema: (_, { text, to }: { text: string; to: SchemaFormat }, actor) =>
        convertText(actor, text, to),
      previewEdits: (_, { sdl, edits }: Text & { edits: Edit[] }, actor) => previewEdits(actor, sdl, edits),
    },
    Mutation: {
      editSchema: (_, { input }: Input<EditSchemaInput>, actor) => editSchema(actor, input),
      setClientOperations: (_, { input }: Input<SetClientOperationsInput>, actor) =>
        setClientOperations(actor, input),
      removeClient: (_, { input }: Input<ClientKey>, actor) => removeClient(actor, input),
    },
    Schema: {
      clients: ({ id }, _, actor) => listClients(actor, id),
      check: ({ id }, args: CheckArguments, actor) => checkSchema(actor, id, args),
    } satisfies Resolvers<Schema>,
    SchemaVersion: {
      types: (version, filter: TypeFilter, actor) => listTypes(actor, version, filter),
      type: (version, { name }: { name: string }, actor) => findType(actor, version, name),
      directives: (version, _, actor) => listDirectives(actor, version),
    } satisfies Resolvers<Version>,
    Client: {
      files: async (client, _, actor) => (await readClient(actor, client, 'returnedBytes')).files,
      updatedBy: ({ updatedById }, _, actor) => loadUserIfAny(actor, updatedById),
    } satisfies Resolvers<SchemaClient>,
  },
};
