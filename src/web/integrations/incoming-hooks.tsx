import type { ReactNode } from 'react';
import { graphql, mutate, useGraphql } from '../api/graphql.ts';
import { Button } from '../ui/button.tsx';
import { Copyable, copy } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Group } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { nameOf } from '../ui/words.ts';
import { confirmEnding, showOnce } from './dialogs.tsx';

const HOOKS = graphql(
  `query ($id: ID!) { schema(id: $id) { incomingHooks { id name url actions lastCalledAt createdBy { firstName lastName } } } }`,
);
const CREATE = graphql(
  `mutation ($input: CreateIncomingHookInput!) { createIncomingHook(input: $input) { url secret } }`,
);
const DELETE = graphql(`mutation ($input: DeleteIncomingHookInput!) { deleteIncomingHook(input: $input) }`);

const ACTIONS = {
  CHECK: 'Check a text',
  SAVE: 'Save versions',
  PUBLISH: 'Publish, and approve breaking changes',
};

export function IncomingHooks({ schemaId }: { schemaId: string }): ReactNode {
  const hooks = useGraphql(HOOKS, { id: schemaId }).schema?.incomingHooks ?? [];
  return (
    <Section
      title="Incoming hooks"
      about="A pipeline that signs its calls to Standard Webhooks can check, save or publish this schema."
      action={<Button onClick={() => create(schemaId)}>New hook</Button>}
    >
      <Table
        rows={hooks}
        keyOf={({ id }) => id}
        columns={{
          Hook: ({ name }) => name,
          Can: ({ actions }) => actions.join(', ').toLowerCase(),
          'Acts for': ({ createdBy }) => nameOf(createdBy),
          'Last called': ({ lastCalledAt }) => (lastCalledAt ? <Time at={lastCalledAt} /> : 'Never'),
        }}
        actions={({ id, name, url }) => (
          <Menu
            label={`Actions for ${name}`}
            actions={[
              { label: 'Copy its URL', run: () => copy(url, 'URL') },
              {
                label: 'Delete',
                run: () =>
                  confirmEnding('Delete', name, 'Its calls will be refused.', () =>
                    mutate(DELETE, { hookId: id }),
                  ),
              },
            ]}
          />
        )}
      />
    </Section>
  );
}

async function create(schemaId: string): Promise<void> {
  const created = await openForm({
    title: 'New incoming hook',
    submit: 'Create hook',
    body: (
      <>
        <Field name="name" label="Name" placeholder="CI" maxLength={100} autoComplete="off" required />
        <Group label="In your name, it can">
          {Object.entries(ACTIONS).map(([action, label]) => (
            <Check
              key={action}
              name="actions"
              value={action}
              label={label}
              defaultChecked={action === 'CHECK'}
            />
          ))}
        </Group>
      </>
    ),
    onSubmit: ({ name = '' }, data) =>
      mutate(CREATE, { schemaId, name, actions: data.getAll('actions') as (keyof typeof ACTIONS)[] }),
  });
  const hook = created?.createIncomingHook;
  if (hook) await showOnce('secret', hook.secret, <Copyable text={hook.url} what="URL" />);
}
