import { suggest } from '../model/suggest.ts';
import { SchemaReadError } from '../read/error.ts';
import type { SchemaSource } from '../read/source.ts';
import { apolloReactClient, apolloVueClient } from './clients/apollo.ts';
import { exampleFiles } from './clients/examples.ts';
import { fetchClient } from './clients/fetch.ts';
import { relayClient } from './clients/relay.ts';
import { customFiles } from './custom/custom.ts';
import { docsFiles } from './docs/docs.ts';
import { Job } from './job.ts';
import { ariadneProject } from './languages/ariadne.ts';
import { goProject } from './languages/go.ts';
import { grapheneProject } from './languages/graphene.ts';
import { hotChocolateProject } from './languages/hotchocolate.ts';
import { javaProject } from './languages/java.ts';
import type { GenerateOptions } from './options.ts';
import { type Generated, type GeneratedFile, GenerateError } from './output.ts';
import { nestServer } from './servers/nestjs.ts';
import { apolloServer, yogaServer } from './servers/node.ts';
import type { Target } from './targets.ts';
import { typescriptFiles } from './typescript/typescript.ts';
import { workerProject } from './worker/project.ts';

const GENERATORS: Record<Target, (job: Job) => GeneratedFile[]> = {
  typescript: typescriptFiles,
  operations: exampleFiles,
  fetch: fetchClient,
  'apollo-react': apolloReactClient,
  'apollo-vue': apolloVueClient,
  relay: relayClient,
  worker: workerProject,
  yoga: yogaServer,
  'apollo-server': apolloServer,
  nestjs: nestServer,
  graphene: grapheneProject,
  ariadne: ariadneProject,
  go: goProject,
  java: javaProject,
  hotchocolate: hotChocolateProject,
  docs: docsFiles,
  custom: customFiles,
};

/**
 * The same arguments always give the same files, in the order of their paths.
 * @throws GenerateError when the schema has errors, or an operation, an option or a template is wrong.
 */
export function generate(target: Target, source: SchemaSource, options: GenerateOptions = {}): Generated {
  if (!Object.hasOwn(GENERATORS, target)) {
    const { question } = suggest(target, Object.keys(GENERATORS));
    throw new GenerateError(`There is no target ${JSON.stringify(target)}.${question}`);
  }
  try {
    // Types are written at every save, and a fault such as a wrong default does not change them.
    const job = new Job(source, options, target === 'typescript');
    const files = GENERATORS[target](job).sort((a, b) => (a.path < b.path ? -1 : 1));
    return { files, warnings: [...job.warnings] };
  } catch (error) {
    throw error instanceof SchemaReadError ? new GenerateError(error.message, error.position) : error;
  }
}
