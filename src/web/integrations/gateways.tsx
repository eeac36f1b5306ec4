import type { ReactNode } from 'react';
import { graphql, mutate, present, useGraphql } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { confirmEnding, showOnce } from './dialogs.tsx';

const KEYS = graphql(
  `query ($id: ID!) { schema(id: $id) { artifactsUrl artifactKeys { id name lastUsedAt } } }`,
);
const CREATE = graphql(
  `mutation ($input: CreateArtifactKeyInput!) { createArtifactKey(input: $input) { key } }`,
);
const REVOKE = graphql(`mutation ($input: RevokeArtifactKeyInput!) { revokeArtifactKey(input: $input) }`);

export function Gateways({ schema: { id, published } }: { schema: OpenSchema }): ReactNode {
  const { artifactsUrl, artifactKeys } = present(useGraphql(KEYS, { id }).schema);
  return (
    <Section
      title="Gateways"
      about={`A gateway that speaks Hive's CDN protocol reads the published version here. ${published ? `That is version ${published.number}.` : 'None is published yet.'}`}
      action={<Button onClick={() => create(id)}>New key</Button>}
    >
      <Copyable text={artifactsUrl} what="endpoint" />
      <Table
        rows={artifactKeys ?? []}
        keyOf={(key) => key.id}
        columns={{
          Key: ({ name }) => name,
          'Last used': ({ lastUsedAt }) => (lastUsedAt ? <Time at={lastUsedAt} /> : 'Never'),
        }}
        actions={(key) => (
          <Button
            isSmall
            onClick={() =>
              confirmEnding('Revoke', key.name, 'Whatever uses it gets no more versions.', () =>
                mutate(REVOKE, { artifactKeyId: key.id }),
              )
            }
          >
            Revoke
          </Button>
        )}
      />
    </Section>
  );
}

async function create(schemaId: string): Promise<void> {
  const created = await openForm({
    title: 'New key for a gateway',
    submit: 'Create key',
    body: (
      <Field name="name" label="Name" placeholder="Production" maxLength={100} autoComplete="off" required />
    ),
    onSubmit: ({ name = '' }) => mutate(CREATE, { schemaId, name }),
  });
  if (created) await showOnce('key', created.createArtifactKey.key);
}
