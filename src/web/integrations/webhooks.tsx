import { Plus, Webhook as WebhookIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, mutate, type ResultOf, useGraphql } from '../api/graphql.ts';
import { Button } from '../ui/button.tsx';
import { openDialog, openForm } from '../ui/dialog.tsx';
import { Check, Field, Group, Options, Select, type Values } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { count } from '../ui/words.ts';
import { Deliveries, DeliveryStatus } from './deliveries.tsx';
import { confirmEnding, showOnce } from './dialogs.tsx';

const WEBHOOKS = graphql(
  `query ($id: ID!) { project(id: $id) { webhooks { id url events format enabled deliveries(first: 1) { nodes { status attempts { status } } } } } }`,
);
const CREATE = graphql(`mutation ($input: CreateWebhookInput!) { createWebhook(input: $input) { secret } }`);
const UPDATE = graphql(`mutation ($input: UpdateWebhookInput!) { updateWebhook(input: $input) { id } }`);
const ROTATE = graphql(
  `mutation ($input: RotateWebhookSecretInput!) { rotateWebhookSecret(input: $input) { secret } }`,
);
const DELETE = graphql(`mutation ($input: DeleteWebhookInput!) { deleteWebhook(input: $input) }`);

type Webhook = NonNullable<NonNullable<ResultOf<typeof WEBHOOKS>['project']>['webhooks']>[number];

const EVENTS = {
  'schema.created': 'A schema is created',
  'schema.saved': 'A version is saved',
  'schema.published': 'A version is published',
  'schema.breaking_change': 'Either has a breaking change',
  'member.added': 'A member joins',
  'member.updated': "A member's role changes",
  'member.removed': 'A member leaves',
  'upload.completed': 'A file is added',
  'upload.deleted': 'A file is deleted',
};

/** The rest of a URL can be a secret, as Slack's is. */
const hostOf = ({ url }: Webhook): string => new URL(url).host;

export function Webhooks({ projectId }: { projectId: string }): ReactNode {
  const webhooks = useGraphql(WEBHOOKS, { id: projectId }).project?.webhooks ?? [];
  const add = (
    <Button look="primary" icon={Plus} onClick={() => create(projectId)}>
      New webhook
    </Button>
  );
  return (
    <Page
      title="Webhooks"
      about="Signed to Standard Webhooks, and retried for a day."
      action={webhooks.length > 0 && add}
    >
      {webhooks.length === 0 && (
        <Empty icon={WebhookIcon} title="No webhooks yet" action={add}>
          Tell a Slack channel of breaking changes, or start a build when a version is published.
        </Empty>
      )}
      <Table
        rows={webhooks}
        keyOf={({ id }) => id}
        columns={{
          To: (webhook) => (
            <button type="button" className="link" onClick={() => showLog(webhook)}>
              {hostOf(webhook)}
            </button>
          ),
          Events: ({ events }) =>
            events ? (events.length > 2 ? count(events.length, 'kind') : events.join(', ')) : 'All',
          Format: ({ format }) => (format === 'SLACK' ? 'Slack' : 'Standard'),
          'Last delivery': ({
            enabled,
            deliveries: {
              nodes: [last],
            },
          }) =>
            !enabled ? (
              <Badge tone="warning">Turned off</Badge>
            ) : last ? (
              <DeliveryStatus {...last} />
            ) : (
              'None yet'
            ),
        }}
        actions={(webhook) => (
          <Menu
            label={`Actions for ${hostOf(webhook)}`}
            actions={[
              { label: 'Deliveries', run: () => showLog(webhook) },
              { label: 'Edit', run: () => edit(webhook) },
              {
                label: webhook.enabled ? 'Turn off' : 'Turn on',
                run: () => mutate(UPDATE, { webhookId: webhook.id, enabled: !webhook.enabled }),
              },
              { label: 'Rotate the secret', run: () => rotate(webhook) },
              {
                label: 'Delete',
                isApart: true,
                run: () =>
                  confirmEnding(
                    'Delete',
                    'this webhook',
                    'Its log goes too, and pending deliveries are dropped.',
                    () => mutate(DELETE, { webhookId: webhook.id }),
                  ),
              },
            ]}
          />
        )}
      />
    </Page>
  );
}

function showLog(webhook: Webhook): void {
  void openDialog({ title: `Deliveries to ${hostOf(webhook)}`, size: 'large' }, () => (
    <Deliveries webhookId={webhook.id} />
  ));
}

function Fields({ webhook }: { webhook?: Webhook }): ReactNode {
  return (
    <>
      <Field name="url" label="URL" type="url" defaultValue={webhook?.url} autoComplete="off" required />
      <Select name="format" label="Format" defaultValue={webhook?.format}>
        <Options of={{ STANDARD: 'JSON', SLACK: 'A Slack message' }} />
      </Select>
      <Group label="Send when">
        {Object.entries(EVENTS).map(([type, label]) => (
          <Check
            key={type}
            name="events"
            value={type}
            label={label}
            hint={type}
            defaultChecked={webhook?.events?.includes(type) ?? true}
          />
        ))}
      </Group>
    </>
  );
}

function choicesIn({ url = '', format }: Values, data: FormData): Pick<Webhook, 'url' | 'format' | 'events'> {
  const events = data.getAll('events') as string[];
  if (events.length === 0) throw new Error('Choose at least one event.');
  return {
    url,
    format: format as Webhook['format'],
    events: events.length === Object.keys(EVENTS).length ? null : events,
  };
}

async function create(projectId: string): Promise<void> {
  const secret = await openForm({
    title: 'New webhook',
    size: 'medium',
    submit: 'Create webhook',
    body: <Fields />,
    async onSubmit(values, data) {
      const { createWebhook } = await mutate(CREATE, { projectId, ...choicesIn(values, data) });
      // Slack checks no signature.
      return values.format === 'SLACK' ? undefined : createWebhook.secret;
    },
  });
  if (secret) await showOnce('secret', secret);
}

function edit(webhook: Webhook): Promise<unknown> {
  return openForm({
    title: 'Edit the webhook',
    size: 'medium',
    submit: 'Save',
    body: <Fields webhook={webhook} />,
    onSubmit: (values, data) => mutate(UPDATE, { webhookId: webhook.id, ...choicesIn(values, data) }),
  });
}

async function rotate({ id: webhookId }: Webhook): Promise<void> {
  const rotated = await openForm({
    title: 'Rotate the secret',
    submit: 'Rotate',
    body: <Check name="keep" label="Sign with the old one too, for 24 hours" defaultChecked />,
    onSubmit: ({ keep }) => mutate(ROTATE, { webhookId, keepOldSecret: Boolean(keep) }),
  });
  if (rotated) await showOnce('secret', rotated.rotateWebhookSecret.secret);
}
