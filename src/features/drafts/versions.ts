import { baseVersionOf, toDraftText } from '../../drafting/document.ts';
import { Allowance } from '../../platform/allowance.ts';
import type { Scope } from '../../platform/scope.ts';
import { notFound } from '../projects/index.ts';
import { loadSchema, readVersionText } from '../schemas/index.ts';
import type { StoredDraft } from './stored-draft.ts';
import { drafts } from './tables.ts';

/**
 * Starts a draft from the latest version, or moves it on to that version if it has no changes of its own.
 * Any other draft waits for a person to merge. Gives the update that others need, if there is one.
 */
export async function followVersions(
  scope: Scope,
  draft: StoredDraft,
  schemaId: string,
): Promise<Uint8Array | undefined> {
  const read = async (version: number): Promise<string> =>
    toDraftText(await readVersionText({ ...scope, allowance: new Allowance() }, schemaId, version));

  // Read before the latest version is, so that a save in between cannot put the draft ahead of it.
  const base = draft.id ? baseVersionOf(draft.doc) : undefined;
  const latest = (await loadSchema(scope, schemaId))?.latestVersion;
  if (!latest) throw notFound('schema');

  if (!base) {
    await scope.db.insert(drafts).values({ id: schemaId, schemaId }).onConflictDoNothing();
    return void draft.create(await read(latest), latest);
  }
  if (base === latest) return undefined;
  const [baseText, latestText] = await Promise.all([read(Math.min(base, latest)), read(latest)]);
  if (baseVersionOf(draft.doc) !== base) return undefined;
  if (draft.text === baseText || draft.text === latestText) return draft.replace(latestText, latest);
  // The versions have been restored from a backup that is older than the draft.
  return base > latest ? draft.replace(draft.text, latest) : undefined;
}
