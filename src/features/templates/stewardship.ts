import { eq, sql } from 'drizzle-orm';
import { impliedStability, isVersion } from '../../engine/template/versions.ts';
import { type Actor, refuseApiKey } from '../../platform/actor.ts';
import { optimistically, transact } from '../../platform/database/transaction.ts';
import { invalidField } from '../../platform/errors.ts';
import { loadUser } from '../accounts/index.ts';
import { auditRecord } from '../audit/index.ts';
import { loadMembership } from '../projects/index.ts';
import { asSteward, findTemplate } from './access.ts';
import { chooseRelease, contentsOf, listReleases, settleDefault } from './releases.ts';
import { type Release, releases, templates } from './tables.ts';

const NEXT_REVISION = sql`${templates.revision} + 1`;

/** Null takes a deprecation back. */
export function deprecateRelease(
  actor: Actor,
  name: string,
  version: string,
  deprecation: string | null,
): Promise<Release> {
  const { db } = actor;
  if (!isVersion(version)) throw invalidField('version', 'must be an exact version, such as 1.0.0');
  return optimistically(actor, async () => {
    const guards = await asSteward(actor, await findTemplate(actor, name), 'deprecate its versions');
    const all = await listReleases(actor, name);
    const release = chooseRelease(all, version);
    const declared = (await contentsOf(actor, release)).manifest.stability ?? impliedStability(version);
    const change = { deprecation, stability: deprecation === null ? declared : 'deprecated' } as const;
    const changed = { ...release, ...change };
    await transact(db, [
      ...guards,
      db.update(releases).set(change).where(eq(releases.id, release.id)),
      settleDefault(actor, name, all.with(all.indexOf(release), changed)),
    ]);
    return changed;
  });
}

export function transferTemplate(actor: Actor, name: string, userId: string): Promise<void> {
  const { db } = actor;
  refuseApiKey(actor.caller, 'hand a template over');
  return optimistically(actor, async () => {
    const template = await findTemplate(actor, name);
    const guards = await asSteward(actor, template, 'hand it over');
    const projectId = template.projectId ?? undefined;
    if (!(await (projectId ? loadMembership(actor, [projectId, userId]) : loadUser(actor, userId))))
      throw invalidField(
        'userId',
        projectId ? "must be a member of the template's project" : 'must be the id of a user',
      );
    await transact(db, [
      ...guards,
      db
        .update(templates)
        .set({ publisherId: userId, revision: NEXT_REVISION })
        .where(eq(templates.name, name)),
      auditRecord(actor, { type: 'template.transferred', projectId, userId, details: { name } }),
    ]);
  });
}

/** It is gone at once, and the cron trigger deletes its archives. */
export function withdrawTemplate(actor: Actor, name: string): Promise<void> {
  const { db } = actor;
  refuseApiKey(actor.caller, 'withdraw a template');
  return optimistically(actor, async () => {
    const template = await findTemplate(actor, name);
    await transact(db, [
      ...(await asSteward(actor, template, 'withdraw it')),
      db
        .update(templates)
        .set({ withdrawnAt: new Date(), revision: NEXT_REVISION })
        .where(eq(templates.name, name)),
      auditRecord(actor, {
        type: 'template.withdrawn',
        projectId: template.projectId ?? undefined,
        details: { name },
      }),
    ]);
  });
}
