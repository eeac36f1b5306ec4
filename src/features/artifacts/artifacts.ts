import { Allowance } from '../../platform/allowance.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { sha256 } from '../../platform/secrets.ts';
import { loadLastPublication, loadVersion, readVersionText, type Schema } from '../schemas/index.ts';

export interface Artifact {
  version: number;
  etag: string;
  contentType: string;
  /** Not called for a gateway that has it already. */
  read(): Promise<string>;
}

/** `wanted` is the number of a version that has been published at some time. Without one, it is the one that is now. */
export async function findArtifact(
  scope: Scope,
  schema: Schema,
  name: string,
  wanted?: string,
): Promise<Artifact> {
  if (!['sdl', 'sdl.graphql', 'sdl.graphqls', 'services'].includes(name))
    throw new AppError(
      'NOT_FOUND',
      'The artifacts are sdl, sdl.graphql and services. Schemaloom composes no supergraph.',
    );
  const number = wanted === undefined ? schema.publishedVersion : Number(wanted);
  const isPublished = wanted === undefined || (await loadLastPublication(scope, [schema.id, Number(wanted)]));
  const version = number && isPublished && (await loadVersion(scope, [schema.id, number]));
  if (!version)
    throw new AppError(
      'NOT_FOUND',
      wanted ? `Version ${wanted} has never been published.` : 'No version of this schema is published.',
    );

  const readSdl = (): Promise<string> =>
    readVersionText({ ...scope, allowance: new Allowance() }, schema.id, version.number);
  if (name !== 'services')
    return {
      version: version.number,
      etag: `"${version.sdlHash}"`,
      contentType: 'text/plain; charset=utf-8',
      read: readSdl,
    };
  return {
    version: version.number,
    etag: `"${sha256(version.sdlHash + schema.name)}"`,
    contentType: 'application/json',
    read: async () => JSON.stringify([{ name: schema.name, sdl: await readSdl(), url: null }]),
  };
}
