import { existsSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { gt, lt, satisfies } from 'semver';
import { unpackArchive } from '../../engine/template/archive.ts';
import { builtIn } from '../../engine/template/built-in.ts';
import { BUILT_IN_TEXTS } from '../../engine/template/built-in-texts.ts';
import { type Manifest, readManifest } from '../../engine/template/format/manifest.ts';
import { describeProblem, Problems } from '../../engine/template/problem.ts';
import type { Edition, Source } from '../../engine/template/record.ts';
import { readTemplate, type Template } from '../../engine/template/template.ts';
import { isPrerelease } from '../../engine/template/versions.ts';
import { CannotRun, Unreachable } from '../exit.ts';
import { isRefusal, serverOrigin } from '../remote/http.ts';
import { knownServer } from '../remote/session.ts';
import { warn } from './advice.ts';
import { readLocal } from './local.ts';
import { type Described, Registry, splitName } from './registry.ts';

/** A version that has been found, and may not have been downloaded yet. */
export interface Found {
  name: string;
  version: string;
  registry?: Registry;
  listing?: Described;
  load(): Promise<Edition>;
}

export async function openArchive(archive: Uint8Array): Promise<Template> {
  const problems = new Problems();
  return readTemplate(await unpackArchive(archive, problems), problems);
}

/** What a user typed: a folder, an archive, or a name. `project` is the folder that a path is recorded from. */
export async function findTemplate(given: string, project: string, recorded?: Source): Promise<Found> {
  const named = splitName(given);
  const isLocal =
    existsSync(join(given, 'template.json')) || statSync(given, { throwIfNoEntry: false })?.isFile();
  if (isLocal || !named) return fromPath(given, project);
  const origin = recorded?.type === 'registry' ? registryOf(recorded) : await knownServer();
  return origin ? fromRegistry(origin, named.name, named.version) : fromBuiltIns(named.name, named.version);
}

/** Where a project's template came from. `wanted` is a version or a range. */
export async function findAtSource(
  source: Source,
  name: string,
  wanted: string | undefined,
  project: string,
): Promise<Found> {
  if (source.type === 'registry')
    return fromRegistry(registryOf(source), name, wanted).catch((error) => {
      throw error instanceof Unreachable
        ? new CannotRun(`${error.message}. If the registry has moved, set SCHEMALOOM_URL.`)
        : error;
    });
  if (source.type === 'built-in') return fromBuiltIns(name, wanted);
  const path = resolve(project, source.path);
  if (!existsSync(path))
    throw new CannotRun(
      `The project's template was at ${path}, and is not there now. Say where it is with --to.`,
    );
  return requireFit(await fromPath(path, project), wanted, path);
}

/** SCHEMALOOM_URL comes first, for a registry that has moved. */
const registryOf = ({ url }: { url: string }): string => serverOrigin(process.env.SCHEMALOOM_URL || url);

function requireFit(found: Found, wanted: string | undefined, where: string): Found {
  if (!wanted || wanted === 'latest' || satisfies(found.version, wanted)) return found;
  throw new CannotRun(
    `${where} has only version ${found.version}, and not ${wanted}. Give the folder or the archive of that version.`,
  );
}

function inHand(edition: Edition): Found {
  const { name, version } = edition.template.manifest;
  return { name, version, load: async () => edition };
}

async function fromPath(path: string, project: string): Promise<Found> {
  const problems = new Problems();
  const { tree, archive } = await readLocal(path, problems);
  const source = { type: 'path', path: relative(project, path).replaceAll(sep, '/') } as const;
  warn(problems.warnings.map(describeProblem));
  return inHand({ template: readTemplate(tree, problems), archive, source });
}

async function fromBuiltIns(name: string, wanted?: string): Promise<Found> {
  if (Object.hasOwn(BUILT_IN_TEXTS, name))
    return requireFit(inHand(await builtIn(name)), wanted, `The built-in ${name}`);
  throw new CannotRun(
    `${name} is not a template's folder, nor one of ${Object.keys(BUILT_IN_TEXTS).join(', ')}. For a registry's, run "schemaloom login <url>" or set SCHEMALOOM_URL.`,
  );
}

async function fromRegistry(origin: string, name: string, wanted?: string): Promise<Found> {
  const registry = new Registry(origin);
  const listing = await registry.describe(name, wanted).catch((error) => {
    throw isRefusal(error, 'NOT_FOUND') ? new CannotRun(`${name} at ${origin}: ${error.message}`) : error;
  });
  const load = async (): Promise<Edition> => {
    const archive = await registry.download(listing);
    return { template: await openArchive(archive), archive, source: { type: 'registry', url: origin } };
  };
  return { name, version: listing.version, registry, listing, load };
}

/** Of the releases that an upgrade from `current` passes over, newest first. Only a registry has them. */
export async function manifestsBetween(
  current: string,
  { name, version: target, registry, listing }: Found,
): Promise<Manifest[]> {
  const manifests: Manifest[] = [];
  for (const { version } of listing?.versions ?? []) {
    if (!registry || isPrerelease(version) || !gt(version, current) || !lt(version, target)) continue;
    const problems = new Problems();
    const manifest = readManifest(
      (await registry.describe(name, version)).manifest,
      problems,
      `${name} ${version}`,
    );
    problems.throwIfAny();
    manifests.push(manifest as Manifest);
  }
  return manifests;
}
