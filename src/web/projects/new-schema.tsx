import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { withEngine } from '../analysis/engine.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { Transfers, withUpload } from '../files/transfers.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Group, TextArea, type Values } from '../ui/form.tsx';
import { headersIn, IMPORT_SCHEMA, isArchive, stemOf } from './importing.ts';
import { STARTERS } from './starters.ts';

const CREATE = graphql(`mutation ($input: CreateSchemaInput!) { createSchema(input: $input) { id } }`);

const SOURCES: Record<string, { label: string; hint: string }> = {
  ...STARTERS,
  paste: { label: 'Pasted text', hint: 'SDL, or introspection JSON.' },
  file: { label: 'Files', hint: 'Of either kind, or an archive.' },
  endpoint: { label: 'An endpoint', hint: 'A running API, or the URL of a file.' },
};

export async function createSchema(projectId: string): Promise<void> {
  const created = await openForm({
    title: 'New schema',
    size: 'medium',
    submit: 'Create schema',
    body: <SchemaFields />,
    onSubmit: (values, data) => create(projectId, values, data.getAll('files') as File[]),
  });
  if (created) navigate(`/schemas/${created.id}`);
}

/** Plain files are read here, so they need no bucket. An archive is uploaded, and unpacked by the server. */
async function create(projectId: string, values: Values, files: File[]): Promise<{ id: string }> {
  const { name = '', source, url = '', headers = '' } = values;
  const [archive] = files.filter(isArchive);
  if (archive && files.length > 1) throw new Error('Choose an archive alone, or only files of SDL or JSON.');
  if (archive)
    return (
      await withUpload('new schema', archive, ({ uploadId }) =>
        mutate(IMPORT_SCHEMA, { projectId, name, uploadId }),
      )
    ).importSchema;
  if (source === 'endpoint')
    return (await mutate(IMPORT_SCHEMA, { projectId, name, url, headers: headersIn(headers) })).importSchema;
  return (await mutate(CREATE, { projectId, name, sdl: await textFrom(values, files) })).createSchema;
}

async function textFrom({ source = '', pasted = '' }: Values, chosen: File[]): Promise<string> {
  const starter = STARTERS[source];
  if (starter) return starter.sdl;
  const files = source === 'file' ? chosen : [new File([pasted], 'The text')];
  return withEngine((engine) => engine.readSchemaFiles(files));
}

function SchemaFields(): ReactNode {
  const [source, setSource] = useState('blog');
  const [typedName, setTypedName] = useState<string>();
  const [fileName, setFileName] = useState<string>();
  const suggestion =
    (source === 'file' && fileName) ||
    (['blank', 'paste', 'file', 'endpoint'].includes(source) ? 'api' : source);
  return (
    <>
      <Group label="Start from">
        <div className="choices">
          {Object.entries(SOURCES).map(([value, { label, hint }]) => (
            <Check
              key={value}
              type="radio"
              name="source"
              value={value}
              label={label}
              hint={hint}
              checked={value === source}
              onChange={() => setSource(value)}
            />
          ))}
        </div>
      </Group>
      {source === 'paste' && (
        <TextArea name="pasted" label="Schema" className="mono" rows={9} spellCheck={false} required />
      )}
      {source === 'file' && (
        <Field
          name="files"
          label="Schema files"
          type="file"
          multiple
          required
          onChange={({ target }) => setFileName(stemOf(target.files?.[0]?.name ?? ''))}
        />
      )}
      <Transfers place="new schema" />
      {source === 'endpoint' && (
        <>
          <Field
            name="url"
            label="URL"
            type="url"
            placeholder="https://api.example.com/graphql"
            autoComplete="off"
            required
          />
          <TextArea
            name="headers"
            label="Headers"
            className="mono"
            rows={2}
            spellCheck={false}
            placeholder="Authorization: Bearer …"
            hint="Optional, one to a line. They are not kept."
          />
        </>
      )}
      <Field
        name="name"
        label="Name"
        maxLength={100}
        autoComplete="off"
        required
        value={typedName ?? suggestion}
        onChange={({ target }) => setTypedName(target.value)}
      />
    </>
  );
}
