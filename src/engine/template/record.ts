import * as z from 'zod';
import type { Answers } from './form/form.ts';
import { parseAt, readJson } from './format/json-file.ts';
import { version } from './format/steps.ts';
import { Problems } from './problem.ts';
import { renderProject } from './render.ts';
import type { Template } from './template.ts';
import { RECORD_FOLDER, type Tree, textFile } from './tree.ts';
import { stepsUpTo } from './upgrade/steps.ts';

export const RECORD_FILE = `${RECORD_FOLDER}/template.json`;

/** The template as it was used, so that an upgrade needs nothing of the old version from anywhere else. */
export const SNAPSHOT_FILE = `${RECORD_FOLDER}/template.archive`;

const source = z.discriminatedUnion('type', [
  z.object({ type: z.literal('registry'), url: z.string() }),
  /** A folder or an archive, from the project's folder. */
  z.object({ type: z.literal('path'), path: z.string() }),
  z.object({ type: z.literal('built-in') }),
]);

const record = z.object({
  format: z.literal(1, 'is from a later release of Schemaloom. Update the command'),
  /** Random, and what the registry counts active projects by. */
  id: z.string(),
  template: z.string(),
  version,
  source,
  answers: z.record(z.string(), z.json()),
  /** The names of the secrets that were given. */
  secrets: z.array(z.string()),
  /** The ids of the migration steps that it needs no more. */
  steps: z.array(z.string()),
});

export type Source = z.output<typeof source>;

export type ProjectRecord = Omit<z.output<typeof record>, 'answers'> & { answers: Answers };

/** A template with where it came from. */
export interface Edition {
  template: Template;
  archive: Uint8Array;
  source: Source;
}

export function readRecord(bytes: Uint8Array): ProjectRecord {
  const problems = new Problems();
  const parsed = parseAt(`${RECORD_FILE}: `, record, readJson(RECORD_FILE, bytes), problems);
  problems.throwIfAny();
  return parsed as ProjectRecord;
}

/** `earlier` is what an upgrade carries over. */
export function recordFiles(
  { template: { manifest, form }, archive, source }: Edition,
  answers: Answers,
  earlier: Pick<ProjectRecord, 'id' | 'secrets' | 'steps'>,
): Tree {
  const secrets = form.variables.filter(({ secret }) => secret).map(({ name }) => name);
  const isGiven = (name: string): boolean => {
    const fallback = form.variables.find((each) => each.name === name)?.default ?? null;
    return earlier.secrets.includes(name) || (Object.hasOwn(answers, name) && answers[name] !== fallback);
  };
  const content: ProjectRecord = {
    format: 1,
    id: earlier.id,
    template: manifest.name,
    version: manifest.version,
    source,
    answers: Object.fromEntries(Object.entries(answers).filter(([name]) => !secrets.includes(name))),
    secrets: secrets.filter(isGiven),
    steps: [...new Set([...earlier.steps, ...stepsUpTo(manifest)])],
  };
  return new Map([
    [SNAPSHOT_FILE, { bytes: archive, isExecutable: false }],
    [RECORD_FILE, textFile(`${JSON.stringify(content, null, 2)}\n`)],
  ]);
}

/** A new project's files, with its record. `answers` are settled. */
export function createProject(edition: Edition, answers: Answers, id: string): Tree {
  const files = renderProject(edition.template, answers);
  return new Map([...files, ...recordFiles(edition, answers, { id, secrets: [], steps: [] })]);
}
