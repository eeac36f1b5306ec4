import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { withEngine } from '../analysis/engine.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Group, TextArea, type Values } from '../ui/form.tsx';
import { STARTERS } from './starters.ts';

const CREATE = graphql(`mutation ($input: CreateSchemaInput!) { createSchema(input: $input) { id } }`);

const SOURCES: Record<string, { label: string; hint: string }> = {
  ...STARTERS,
  paste: { label: 'Pasted text', hint: 'SDL, or introspection JSON.' },
  file: { label: 'Files', hint: 'One or more of either kind.' },
};

export async function createSchema(projectId: string): Promise<void> {
  const created = await openForm({
    title: 'New schema',
    size: 'medium',
    submit: 'Create schema',
    body: <SchemaFields />,
    onSubmit: async (values, data) =>
      mutate(CREATE, { projectId, name: values.name ?? '', sdl: await textFrom(values, data) }),
  });
  if (created) navigate(`/schemas/${created.createSchema.id}`);
}

async function textFrom({ source = '', pasted = '' }: Values, data: FormData): Promise<string> {
  const starter = STARTERS[source];
  if (starter) return starter.sdl;
  const files = source === 'file' ? (data.getAll('files') as File[]) : [new File([pasted], 'The text')];
  return withEngine((engine) => engine.readSchemaFiles(files));
}

function SchemaFields(): ReactNode {
  const [source, setSource] = useState('blog');
  const [typedName, setTypedName] = useState<string>();
  const [fileName, setFileName] = useState<string>();
  const suggestion =
    (source === 'file' && fileName) || (['blank', 'paste', 'file'].includes(source) ? 'api' : source);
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
          onChange={({ target }) => setFileName(target.files?.[0]?.name.replace(/\.\w+$/, ''))}
        />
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
