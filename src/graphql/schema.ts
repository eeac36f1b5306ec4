import type { GraphQLSchema } from 'graphql';
import { accountsModule } from '../features/accounts/index.ts';
import { activityModule } from '../features/activity/index.ts';
import { artifactsModule } from '../features/artifacts/index.ts';
import { generatorsModule } from '../features/generators/index.ts';
import { gitModule } from '../features/git/index.ts';
import { hooksModule } from '../features/hooks/index.ts';
import { importsModule } from '../features/imports/index.ts';
import { projectsModule } from '../features/projects/index.ts';
import { sandboxModule } from '../features/sandbox/index.ts';
import { schemasModule, toolsModule } from '../features/schemas/index.ts';
import { uploadsModule } from '../features/uploads/index.ts';
import { webhooksModule } from '../features/webhooks/index.ts';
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
    uploadsModule,
    importsModule,
    webhooksModule,
    hooksModule,
    gitModule,
    artifactsModule,
  ]);
  return schema;
}
