import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAccountRoute } from '../api/accounts.ts';
import { type ProjectSummary, useProjects } from '../projects/project-list.ts';
import { Button } from '../ui/button.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Group, Options, Select } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { More, Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { count } from '../ui/words.ts';
import { changeAccount } from './change.tsx';

interface ApiKey {
  id: string;
  name: string;
  scopes: string[];
  projectIds: string[];
  expiresAt: string;
  lastUsedAt: string | null;
}

const DAY_MS = 86_400_000;

export function ApiKeys(): ReactNode {
  const { apiKeys } = useAccountRoute<{ apiKeys: ApiKey[] }>('api-keys');
  const projects = useProjects().rows;
  return (
    <Page
      title="API keys"
      about="For CI and scripts. A key can do no more than you can."
      action={
        <Button look="primary" icon={Plus} onClick={create}>
          New key
        </Button>
      }
    >
      {apiKeys.length === 0 && (
        <Empty icon={KeyRound} title="No keys yet">
          Make one, and give it to <code>schemaloom push</code> as <code>SCHEMALOOM_TOKEN</code>.
        </Empty>
      )}
      <Table
        rows={apiKeys}
        keyOf={({ id }) => id}
        columns={{
          Name: ({ name }) => name,
          Can: ({ scopes }) => scopes.join(', '),
          In: ({ projectIds }) => describeProjects(projectIds, projects),
          'Last used': ({ lastUsedAt }) => (lastUsedAt ? <Time at={lastUsedAt} /> : 'Never'),
          Expires: ({ expiresAt }) =>
            new Date(expiresAt) < new Date() ? (
              <Badge tone="warning">Expired</Badge>
            ) : (
              <Time at={expiresAt} />
            ),
        }}
        actions={(key) => (
          <Button isSmall onClick={() => revoke(key)}>
            Revoke
          </Button>
        )}
      />
    </Page>
  );
}

function describeProjects(ids: string[], known: ProjectSummary[]): string {
  const names = known.filter(({ id }) => ids.includes(id)).map(({ name }) => name);
  return names.length === ids.length ? names.join(', ') : count(ids.length, 'project');
}

async function create(): Promise<void> {
  const created = await openForm({
    title: 'New API key',
    submit: 'Create key',
    body: <KeyFields />,
    onSubmit({ name, days }, data) {
      const projectIds = data.getAll('projectIds');
      if (projectIds.length === 0) throw new Error('Choose at least one project.');
      return changeAccount<{ key: string }>('POST api-keys', {
        name,
        scopes: ['read', ...data.getAll('scopes')],
        projectIds,
        expiresAt: new Date(Date.now() + Number(days) * DAY_MS),
      });
    },
  });
  if (!created) return;
  const body = (
    <>
      <p>Copy it now. It is not shown again.</p>
      <Copyable text={created.key} what="key" />
    </>
  );
  await openForm({ title: 'Your new key', submit: 'Done', body, onSubmit: () => undefined });
}

function KeyFields(): ReactNode {
  const { rows, loadMore } = useProjects();
  return (
    <>
      <Field name="name" label="Name" placeholder="CI" required autoFocus />
      <Group label="Beside reading and checking, it can">
        <Check name="scopes" value="write" label="Change schemas" />
        <Check name="scopes" value="publish" label="Publish, and approve breaking changes" />
      </Group>
      <Group label="Projects">
        {rows.length === 0 && <p className="muted">You are in no project yet.</p>}
        {rows.map(({ id, name }) => (
          <Check key={id} name="projectIds" value={id} label={name} defaultChecked={rows.length === 1} />
        ))}
        <More loadMore={loadMore} />
      </Group>
      <Select name="days" label="Expires after" defaultValue="90">
        <Options of={{ 7: '7 days', 30: '30 days', 90: '90 days', 365: 'A year' }} />
      </Select>
    </>
  );
}

function revoke({ id, name }: ApiKey): Promise<unknown> {
  return openForm({
    title: 'Revoke this key?',
    submit: 'Revoke',
    isDestructive: true,
    body: <p>Whatever uses “{name}” stops working at once.</p>,
    onSubmit: () => changeAccount(`DELETE api-keys/${id}`),
  });
}
