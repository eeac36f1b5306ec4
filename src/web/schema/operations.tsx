import { MonitorSmartphone, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { withEngine } from '../analysis/engine.ts';
import { graphql, mutate, present, useGraphql } from '../api/graphql.ts';
import { BrokenOperations, INVALID_OPERATION } from '../review/check.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog, openForm } from '../ui/dialog.tsx';
import { Field, TextArea } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Page, Section } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { nameOf } from '../ui/words.ts';
import type { OpenSchema } from './schema.ts';

const CLIENTS = graphql(
  `query ($id: ID!) { schema(id: $id) { clients { name operationCount updatedAt updatedBy { firstName lastName } } check { invalidOperations { ...Invalid } } } }`,
  [INVALID_OPERATION],
);
const FILES = graphql(`query ($id: ID!) { schema(id: $id) { clients { name files { name text } } } }`);
const SET = graphql(
  `mutation ($input: SetClientOperationsInput!) { setClientOperations(input: $input) { id } }`,
);
const REMOVE = graphql(`mutation ($input: RemoveClientInput!) { removeClient(input: $input) { id } }`);

export function Operations({ schema }: { schema: OpenSchema }): ReactNode {
  const { id, canEdit } = schema;
  const { clients, check } = present(useGraphql(CLIENTS, { id }).schema);
  const add = canEdit && (
    <Button
      look="primary"
      icon={Plus}
      onClick={() =>
        setOperations(
          id,
          clients.map(({ name }) => name),
        )
      }
    >
      Add a client
    </Button>
  );
  return (
    <Page
      title="Known operations"
      about="What your clients send. A review then names the operations that a change would break."
      action={clients.length > 0 && add}
    >
      {clients.length === 0 && (
        <Empty icon={MonitorSmartphone} title="No clients are known" action={add}>
          Add a client's queries here, or have its CI run <code>schemaloom push-operations</code>.
        </Empty>
      )}
      <Table
        rows={clients}
        keyOf={({ name }) => name}
        columns={{
          Client: ({ name }) => (
            <button
              type="button"
              className="link"
              onClick={() =>
                openDialog({ title: name, size: 'medium' }, () => <Files id={id} client={name} />)
              }
            >
              {name}
            </button>
          ),
          Operations: ({ operationCount }) => operationCount,
          Updated: ({ updatedAt, updatedBy }) => (
            <>
              <Time at={updatedAt} /> by {nameOf(updatedBy)}
            </>
          ),
        }}
        actions={({ name }) =>
          canEdit && (
            <Menu
              label={`Actions for ${name}`}
              actions={[
                { label: 'Replace its operations', run: () => setOperations(id, [], name) },
                { label: 'Remove', run: () => remove(id, name) },
              ]}
            />
          )
        }
      />
      {check.invalidOperations.length > 0 && (
        <Section title={`Invalid against version ${schema.latest.number}`}>
          <BrokenOperations operations={check.invalidOperations} />
        </Section>
      )}
    </Page>
  );
}

function Files({ id, client }: { id: string; client: string }): ReactNode {
  const files = useGraphql(FILES, { id }).schema?.clients.find(({ name }) => name === client)?.files ?? [];
  return (
    <div className="stack">
      {files.map(({ name, text }) => (
        <div key={name} className="stack tight">
          <h3>{name}</h3>
          <pre>{text.replace(/\n\s*\n/g, '\n\n').trim()}</pre>
        </div>
      ))}
    </div>
  );
}

function setOperations(schemaId: string, taken: string[], existing?: string): Promise<unknown> {
  return openForm({
    title: existing ? `Replace the operations of ${existing}` : 'Add a client',
    size: 'medium',
    submit: 'Save operations',
    body: (
      <>
        {!existing && <Field name="client" label="Name" placeholder="web" autoComplete="off" required />}
        <TextArea
          name="pasted"
          label="Operations"
          className="mono"
          rows={8}
          spellCheck={false}
          placeholder="query Home { … }"
        />
        <Field
          name="chosen"
          label="Or files"
          type="file"
          multiple
          hint=".graphql files, or code with gql`…` in it, of which only the GraphQL is sent."
        />
      </>
    ),
    async onSubmit({ client = existing ?? '', pasted = '' }, data) {
      if (taken.includes(client.trim()))
        throw new Error(
          'There is a client of that name. Choose another, or replace its operations from its menu.',
        );
      const chosen = (data.getAll('chosen') as File[]).filter(({ name }) => name);
      const files = await withEngine((engine) =>
        engine.readOperationFiles([new File([pasted], 'pasted.graphql'), ...chosen]),
      );
      if (files.length === 0)
        throw new Error('No GraphQL was found. Paste an operation, or choose a file that has one.');
      return mutate(SET, { schemaId, client, files });
    },
  });
}

function remove(schemaId: string, client: string): Promise<unknown> {
  return openForm({
    title: `Remove ${client}?`,
    submit: 'Remove',
    isDestructive: true,
    body: <p>Checks will no longer protect its operations.</p>,
    onSubmit: () => mutate(REMOVE, { schemaId, client }),
  });
}
