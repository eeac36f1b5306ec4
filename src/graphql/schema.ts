import type { GraphQLSchema } from 'graphql';
import { accountsModule } from '../features/accounts/index.ts';
import { activityModule } from '../features/activity/index.ts';
import { generatorsModule } from '../features/generators/index.ts';
import { projectsModule } from '../features/projects/index.ts';
import { sandboxModule } from '../features/sandbox/index.ts';
import { schemasModule, toolsModule } from '../features/schemas/index.ts';
import { assemble } from './assemble.ts';

let schema: GraphQLSchema | undefined;

/** Built on first use, to keep it out of the Worker's start-up time. */
export function apiSchema(): GraphQLSchema {
  schema ??= assemble([
    accountsModule,
    projectsModule,
    schemasModule,
    toolsModule,
    activityModule,
    sandboxModule,
    generatorsModule,
  ]);
  return schema;
}
