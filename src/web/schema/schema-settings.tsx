import type { ReactNode } from 'react';
import { graphql, mutate } from '../api/graphql.ts';
import { Archiving, Deletion } from '../projects/lifecycle.tsx';
import { canEditSchemas, isOwner } from '../projects/project.ts';
import { Copyable } from '../ui/copyable.tsx';
import { Field, Form, type Values } from '../ui/form.tsx';
import { Page, Section } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import type { OpenSchema } from './schema.ts';

const RENAME = graphql(`mutation ($input: RenameSchemaInput!) { renameSchema(input: $input) { id } }`);
const ARCHIVE = graphql(`mutation ($input: ArchiveSchemaInput!) { archiveSchema(input: $input) { id } }`);
const RESTORE = graphql(`mutation ($input: RestoreSchemaInput!) { restoreSchema(input: $input) { id } }`);
const DELETE = graphql(`mutation ($input: DeleteSchemaInput!) { deleteSchema(input: $input) }`);

export function SchemaSettings({ schema }: { schema: OpenSchema }): ReactNode {
  const { id: schemaId, name, project } = schema;
  const isArchived = schema.status === 'ARCHIVED';
  const rename = async (values: Values): Promise<void> => {
    await mutate(RENAME, { schemaId, name: values.name ?? '' });
    showToast('The schema is renamed.');
  };
  return (
    <Page title="Settings">
      <fieldset className="form-column" disabled={!schema.canEdit}>
        <Form submit="Rename" onSubmit={rename}>
          <Field name="name" label="Name" defaultValue={name} maxLength={100} required />
        </Form>
      </fieldset>
      <Section
        title="From the command line"
        about="A version that is pushed appears here at once. If the draft has changes, you are offered a merge."
      >
        <Copyable text={`npx schemaloom login ${location.origin}`} what="command to sign in" />
        <Copyable text={`npx schemaloom pull ${schemaId} --out schema.graphql`} what="command to pull" />
        <Copyable text={`npx schemaloom push ${schemaId} schema.graphql`} what="command to push" />
      </Section>
      {canEditSchemas(project) && (
        <Archiving
          thing="schema"
          isArchived={isArchived}
          toggle={() => (isArchived ? mutate(RESTORE, { schemaId }) : mutate(ARCHIVE, { schemaId }))}
        />
      )}
      {canEditSchemas(project) && isOwner(project) && (
        <Deletion
          thing="schema"
          name={name}
          loses="all its versions, its draft and its sandbox"
          remove={() => mutate(DELETE, { schemaId })}
          leaveTo={`/projects/${project.id}`}
        />
      )}
    </Page>
  );
}
