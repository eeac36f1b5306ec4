import type { Answers } from '../../engine/template/form/form.ts';
import { Problems } from '../../engine/template/problem.ts';
import { siteOrigin } from '../../platform/scope.ts';
import { findTemplate, type Reader } from './access.ts';
import { readArchive } from './archives.ts';
import { loadTemplateEngine, refusalOf } from './engine.ts';
import { chooseRelease, listReleases } from './releases.ts';
import type { Release } from './tables.ts';
import { countDownload, recordGeneration } from './usage.ts';

export async function resolveRelease(reader: Reader, name: string, wanted?: string): Promise<Release> {
  await findTemplate(reader, name);
  return chooseRelease(await listReleases(reader, name), wanted);
}

export async function downloadRelease(reader: Reader, release: Release): Promise<Uint8Array> {
  const archive = await readArchive(reader, release);
  reader.defer(countDownload(reader, release.name));
  return archive;
}

/** A new project as a zip, with the record that `schemaloom upgrade` needs. The answers are not kept. */
export async function generateZip(reader: Reader, release: Release, given: Answers): Promise<Uint8Array> {
  const { createProject, readAnswers, readTemplate, settleAnswers, unpackArchive, zipOf } =
    await loadTemplateEngine();
  const started = Date.now();
  const archive = await readArchive(reader, release);
  const problems = new Problems();
  const template = readTemplate(await unpackArchive(archive, problems));
  const answers = settleAnswers(template.form, readAnswers(template.form, given, problems), problems);
  if (problems.all.length > 0) throw refusalOf('The form', problems.all);

  const project = crypto.randomUUID();
  const source = { type: 'registry', url: siteOrigin(reader) } as const;
  const files = problems.attempt(() => createProject({ template, archive, source }, answers, project));
  const zip = files && zipOf(files);
  // A Worker's clock moves only after I/O, so the time is read after the count is written.
  const counted = zip ? countDownload(reader, release.name) : Promise.resolve();
  reader.defer(
    counted.then(() =>
      recordGeneration(reader, release.name, {
        kind: 'new',
        success: Boolean(zip),
        durationMs: Date.now() - started,
        project,
      }),
    ),
  );
  if (!zip) throw refusalOf('With these answers, the template', problems.all);
  return zip;
}
