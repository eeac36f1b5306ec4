import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { TARGETS } from '../../engine/generate/targets.ts';
import { graphql, mutate, type ResultOf, useGraphql } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field, Group, Options } from '../ui/form.tsx';

export const LINK = graphql(
  `fragment Link on GitLink { repository branch path outputs { target folder name client generator scalars { scalar type } } }`,
);
const CHOICES = graphql(
  `query ($id: ID!) { schema(id: $id) { clients { name } project { generators { name } } } }`,
);
const LINK_GIT = graphql(`mutation ($input: LinkGitInput!) { linkGit(input: $input) { repository } }`);

export type Link = ResultOf<typeof LINK>;
type Output = Link['outputs'][number];

const MAX_OUTPUTS = 5;
const NEW_OUTPUT: Output = {
  target: 'TYPESCRIPT',
  folder: '',
  name: null,
  client: null,
  generator: null,
  scalars: null,
};

const constantOf = (target: string): string => target.replace('-', '_').toUpperCase();

/** Gives the repository, unless it was cancelled. */
export function editLink({ id: schemaId }: OpenSchema, link: Link | undefined): Promise<string | undefined> {
  return openForm({
    title: link ? 'Change the link' : 'Link a repository',
    size: 'medium',
    submit: link ? 'Save' : 'Link',
    body: (
      <>
        <Field
          name="repository"
          label="Repository"
          placeholder="owner/name"
          defaultValue={link?.repository}
          autoComplete="off"
          required
        />
        <div className="row top">
          <Field
            name="branch"
            label="Branch"
            defaultValue={link?.branch ?? 'main'}
            autoComplete="off"
            required
          />
          <Field
            name="path"
            label="File"
            defaultValue={link?.path ?? 'schema.graphql'}
            autoComplete="off"
            required
          />
        </div>
        <Field
          name="token"
          label="Token"
          type="password"
          autoComplete="off"
          required={!link}
          hint={
            link
              ? 'Leave it empty to keep the one that you gave.'
              : "A fine-grained token that can read and write this repository's contents."
          }
        />
        <Outputs schemaId={schemaId} initial={link?.outputs ?? []} />
      </>
    ),
    async onSubmit({ repository = '', branch = '', path = '', token, outputs = '[]' }) {
      const input = {
        schemaId,
        repository,
        branch,
        path,
        token: token || null,
        outputs: JSON.parse(outputs),
      };
      return (await mutate(LINK_GIT, input)).linkGit.repository;
    },
  });
}

function Outputs({ schemaId, initial }: { schemaId: string; initial: Output[] }): ReactNode {
  const { clients = [], project } = useGraphql(CHOICES, { id: schemaId }).schema ?? {};
  const [rows, setRows] = useState(() => initial.map((output) => ({ key: crypto.randomUUID(), output })));
  const targets = Object.fromEntries([
    ...TARGETS.filter(({ name }) => name !== 'custom').map(({ name }) => [constantOf(name), name]),
    ...(project?.generators ?? []).map(({ name }) => [`CUSTOM ${name}`, name]),
  ]);
  return (
    <Group label="Generated code to commit with it">
      <input type="hidden" name="outputs" value={JSON.stringify(rows.map(({ output }) => output))} />
      {rows.map(({ key, output }) => {
        const change = (changes: Partial<Output>): void =>
          setRows(rows.map((row) => (row.key === key ? { key, output: { ...output, ...changes } } : row)));
        const choose = (value: string): void => {
          const [, target, generator = null] = /^(\w+)(?: (.*))?$/.exec(value) ?? [];
          change({ target: target as Output['target'], generator, client: null, scalars: null });
        };
        const takesOperations = TARGETS.some(
          (each) => constantOf(each.name) === output.target && 'takesOperations' in each,
        );
        return (
          <div key={key} className="row">
            <select
              className="input"
              aria-label="Target"
              value={[output.target, output.generator].join(' ').trim()}
              onChange={({ target }) => choose(target.value)}
            >
              <Options of={targets} />
            </select>
            {takesOperations && clients.length > 0 && (
              <select
                className="input"
                aria-label="Operations"
                value={output.client ?? ''}
                onChange={({ target }) => change({ client: target.value || null })}
              >
                <option value="">No client's</option>
                <Options of={Object.fromEntries(clients.map(({ name }) => [name, `Those of ${name}`]))} />
              </select>
            )}
            <input
              className="input mono"
              aria-label="Folder"
              placeholder="src/generated"
              required
              value={output.folder}
              onChange={({ target }) => change({ folder: target.value })}
            />
            <IconButton
              icon={X}
              label="Remove this output"
              onClick={() => setRows(rows.filter((row) => row.key !== key))}
            />
          </div>
        );
      })}
      <div className="row">
        <Button
          isSmall
          icon={Plus}
          disabled={rows.length === MAX_OUTPUTS}
          onClick={() => setRows([...rows, { key: crypto.randomUUID(), output: NEW_OUTPUT }])}
        >
          Add an output
        </Button>
      </div>
    </Group>
  );
}
