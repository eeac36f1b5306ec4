import type { ReactNode } from 'react';
import { graphql, mutate, present, request, useGraphql } from '../api/graphql.ts';
import { useRefreshingWhile } from '../api/refreshing.ts';
import { isOwner } from '../projects/project.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { Time } from '../ui/time.tsx';
import { confirmEnding } from './dialogs.tsx';
import { editLink, LINK, type Link } from './git-link.tsx';

const GIT = graphql(`query ($id: ID!) { schema(id: $id) { git { ...Link status problem syncedAt } } }`, [
  LINK,
]);
const WEBHOOK = graphql(`query ($id: ID!) { schema(id: $id) { git { webhookUrl webhookSecret } } }`);
const SYNC = graphql(`mutation ($input: SyncGitInput!) { syncGit(input: $input) { status } }`);
const UNLINK = graphql(`mutation ($input: UnlinkGitInput!) { unlinkGit(input: $input) { id } }`);

const STATUSES = {
  SYNCED: <Badge tone="success">In step</Badge>,
  SYNCING: <Badge>Syncing</Badge>,
  CONFLICT: <Badge tone="warning">Conflict</Badge>,
  FAILED: <Badge tone="danger">Failed</Badge>,
};

export function Git({ schema }: { schema: OpenSchema }): ReactNode {
  const { id: schemaId, canEdit } = schema;
  const { git } = present(useGraphql(GIT, { id: schemaId }).schema);
  const canManage = isOwner(schema.project);
  useRefreshingWhile(git?.status === 'SYNCING');
  const edit = async (link?: Link): Promise<void> => {
    const linked = await editLink(schema, link);
    if (linked && linked !== link?.repository) await showWebhook(schemaId);
  };
  const about = 'A push to the file becomes a version, and a publication becomes a commit.';
  if (!git)
    return (
      <Section
        title="GitHub"
        about={about}
        action={canManage && <Button onClick={() => edit()}>Link a repository</Button>}
      />
    );

  const unlink = (): Promise<unknown> =>
    confirmEnding(
      'Unlink',
      git.repository,
      'Its token is forgotten, and the repository stays as it is.',
      () => mutate(UNLINK, { schemaId }),
    );
  const action = (
    <div className="row">
      {canEdit && <Button onClick={() => mutate(SYNC, { schemaId })}>Sync now</Button>}
      {canManage && (
        <Menu
          label="Actions for the link"
          actions={[
            { label: 'Change the link', run: () => edit(git) },
            { label: "Show the webhook's settings", run: () => showWebhook(schemaId) },
            { label: 'Unlink', isApart: true, run: unlink },
          ]}
        />
      )}
    </div>
  );
  return (
    <Section title="GitHub" about={about} action={action}>
      <div className="card padded stack tight">
        <div className="row wrap">
          <p className="grow">
            <code>{git.path}</code> on <code>{git.branch}</code> in <strong>{git.repository}</strong>
          </p>
          {git.syncedAt && <Time at={git.syncedAt} />}
          {STATUSES[git.status]}
        </div>
        {git.outputs.map(({ target, folder }) => (
          <p key={folder} className="muted">
            With {target.toLowerCase().replace('_', '-')} in <code>{folder}</code>
          </p>
        ))}
      </div>
      {git.problem && <Notice tone={git.status === 'FAILED' ? 'danger' : 'warning'}>{git.problem}</Notice>}
      {git.status === 'CONFLICT' && canEdit && (
        <div className="row wrap">
          <Button onClick={() => mutate(SYNC, { schemaId, keep: 'REPOSITORY' })}>
            Keep the repository's
          </Button>
          <Button onClick={() => mutate(SYNC, { schemaId, keep: 'SCHEMALOOM' })}>
            Commit the published version over it
          </Button>
          <span className="hint">Either way, the other text stays in its own history.</span>
        </div>
      )}
    </Section>
  );
}

async function showWebhook(id: string): Promise<void> {
  const { webhookUrl, webhookSecret } = present((await request(WEBHOOK, { id })).schema?.git);
  const body = (
    <>
      <p>
        So that a push arrives at once, add a webhook in the repository's settings, with this payload URL and
        this secret.
      </p>
      <Copyable text={webhookUrl} what="payload URL" />
      <Copyable text={webhookSecret ?? ''} what="secret" />
    </>
  );
  await openForm({
    title: 'The webhook on GitHub',
    size: 'medium',
    submit: 'Done',
    body,
    onSubmit: () => undefined,
  });
}
