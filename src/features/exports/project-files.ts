import { type Actor, createActor } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { readDraftText } from '../drafts/index.ts';
import { listGenerators, readFiles } from '../generators/index.ts';
import { describeTeam, type Project } from '../projects/index.ts';
import { exportSandboxIfAny, loadCorrections, loadHints } from '../sandbox/index.ts';
import { historyFiles, listClients, readClient, type Schema, schemasOfProject } from '../schemas/index.ts';
import { projectArchives } from '../templates/index.ts';
import { projectUploads } from '../uploads/index.ts';
import { FileNames } from './file-names.ts';
import type { PlainFile } from './tar.ts';

/** All of a project's content, read as it is needed. It has no key, token or secret. Checks no permissions. */
export async function* projectFiles(actor: Actor, project: Project): AsyncGenerator<PlainFile> {
  const { id, name, description, createdAt, archivedAt, checkSettings } = project;
  const names = new FileNames();
  const leftOut: string[] = [];
  for (const schema of await schemasOfProject(actor, id)) {
    const folder = names.take('schemas', schema.name);
    for await (const [path, content] of schemaFiles(actor, schema, leftOut))
      yield [`${folder}/${path}`, content];
  }
  for (const generator of await listGenerators(actor, id)) {
    const folder = names.take('generators', generator.name);
    for (const { path, text } of await readFiles(unspent(actor), generator))
      yield [`${folder}/${path}`, text];
  }
  for await (const [fileName, bytes] of projectUploads(actor, id)) {
    if (bytes) yield [names.take('files', fileName), bytes];
    else leftOut.push(`The file ${fileName} is no longer in the store.`);
  }
  for await (const [fileName, bytes] of projectArchives(actor, id))
    yield [names.take('templates', fileName), bytes];
  yield ['schemaloom.config.json', checkSettings];
  // Last, so that an archive which has it is whole.
  yield [
    'project.json',
    {
      id,
      name,
      description,
      createdAt,
      archivedAt,
      members: await describeTeam(actor, id),
      exportedAt: new Date(),
      leftOut,
    },
  ];
}

/** The allowance bounds what is held at once, and each file is let go before the next. */
const unspent = (actor: Actor): Actor => createActor(actor, actor.caller);

async function* schemaFiles(actor: Actor, schema: Schema, leftOut: string[]): AsyncGenerator<PlainFile> {
  yield* historyFiles(actor, schema);
  const [draft, hints, corrections, clients] = await Promise.all([
    readDraftText(actor, schema.id),
    loadHints(actor, schema.id),
    loadCorrections(actor, schema.id),
    listClients(actor, schema.id),
  ]);
  if (draft !== undefined) yield ['draft.graphql', draft];
  if (hints.length > 0) {
    const described = hints.map(({ coordinate, schemaId: _, updatedAt: __, ...hint }) => [
      coordinate,
      Object.fromEntries(Object.entries(hint).filter(([, text]) => text)),
    ]);
    yield ['hints.json', Object.fromEntries(described)];
  }
  if (Object.keys(corrections).length > 0) yield ['corrections.json', corrections];

  const names = new FileNames();
  const reader = unspent(actor);
  const documents = await Promise.all(clients.map((client) => readClient(reader, client, 'returnedBytes')));
  for (const { name, files } of documents) {
    const folder = names.take('clients', name ?? 'client');
    for (const file of files) yield [names.take(folder, file.name), file.text];
  }

  const data = await exportSandboxIfAny(actor, schema.id).catch((error) => {
    if (!(error instanceof AppError && error.code === 'LIMIT_EXCEEDED')) throw error;
    leftOut.push(`The sandbox of ${schema.name}: ${error.message}`);
  });
  if (data) yield ['sandbox.json', data];
}
