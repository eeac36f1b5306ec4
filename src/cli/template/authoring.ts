import { checksumOf } from '../../engine/template/archive.ts';
import { describeProblem, type Problem, Problems, TemplateError } from '../../engine/template/problem.ts';
import type { Template } from '../../engine/template/template.ts';
import { validateTemplate } from '../../engine/template/validate.ts';
import { CannotRun, EXIT } from '../exit.ts';
import { findProjectId } from '../remote/find-schema.ts';
import { isRefusal } from '../remote/http.ts';
import { chooseServer, connect } from '../remote/session.ts';
import { printJson } from '../report/print.ts';
import { counted, printable } from '../report/text.ts';
import { saveFile } from '../save-file.ts';
import { readLocal } from './local.ts';
import { Registry, splitName } from './registry.ts';

interface Flags {
  json?: boolean;
}

/** What is said of a sound template: a sentence, and the facts for JSON. */
type Then = (template: Template, archive: Uint8Array) => Promise<[sentence: string, facts?: object]>;

export function runValidate(path: string, flags: Flags): Promise<number> {
  return withValid(path, flags, async ({ manifest }) => [`${manifest.name} ${manifest.version} is valid.`]);
}

export function runPack(path: string, flags: Flags & { out?: string }): Promise<number> {
  return withValid(path, flags, async ({ manifest }, archive) => {
    const { out: file = `${manifest.name}-${manifest.version}.tar.gz` } = flags;
    await saveFile(file, archive);
    return [`Wrote ${file}.`, { file, size: archive.length, checksum: await checksumOf(archive) }];
  });
}

export async function runPublish(path: string, flags: Flags & { project?: string }): Promise<number> {
  const registry = new Registry(await chooseServer());
  return withValid(path, flags, async ({ manifest }, archive) => {
    const body = new FormData();
    body.set('template', new Blob([archive as Uint8Array<ArrayBuffer>]), 'template.tar.gz');
    if (flags.project !== undefined)
      body.set('projectId', await findProjectId(await connect(), flags.project));
    const { checksum } = await registry.call<{ checksum: string }>('', { body }).catch((error) => {
      if (!isRefusal(error, 'VALIDATION_FAILED')) throw error;
      const details = error.facts.details as { field: string; message: string }[];
      throw new TemplateError(details.map(({ field, message }) => ({ place: field, message })));
    });
    return [`Published ${manifest.name} ${manifest.version} to ${registry.origin}.`, { checksum }];
  });
}

export async function runDeprecate(
  release: string,
  message: string | undefined,
  { undo, json }: Flags & { undo?: boolean },
): Promise<number> {
  const { name, version } = splitName(release) ?? {};
  if (!version) throw new CannotRun('Give the version as name@version, such as service@1.0.0.');
  if (!undo && !message)
    throw new CannotRun('Say what its users should do instead, in a message after the version.');
  const reply = await new Registry(await chooseServer()).call(
    `/${name}/versions/${encodeURIComponent(version)}/deprecation`,
    undo ? { method: 'DELETE' } : { method: 'PUT', body: { message } },
  );
  if (json) printJson(reply);
  else console.log(printable(`${name} ${version} is ${undo ? 'no longer ' : ''}deprecated.`));
  return EXIT.ok;
}

async function withValid(path: string, { json }: Flags, then: Then): Promise<number> {
  const found = new Problems();
  let [problems, sentence, facts]: [readonly Problem[], string, object?] = [[], ''];
  try {
    const { tree, archive } = await readLocal(path, found);
    const template = validateTemplate(tree, found) as Template;
    found.throwIfAny();
    [sentence, facts] = await then(template, archive);
    facts = { name: template.manifest.name, version: template.manifest.version, ...facts };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    [problems, sentence] = [error.problems, `The template has ${counted(error.problems.length, 'problem')}.`];
  }
  const { warnings } = found;
  if (json) printJson({ valid: problems.length === 0, ...facts, problems, warnings });
  else {
    const lines = [
      ...warnings.map((each) => `warning: ${describeProblem(each)}`),
      ...problems.map((each) => `error: ${describeProblem(each)}`),
    ];
    console.log([...lines, sentence].map(printable).join('\n'));
  }
  return problems.length > 0 ? EXIT.problems : EXIT.ok;
}
