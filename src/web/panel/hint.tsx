import { useQuery } from '@tanstack/react-query';
import { Pencil } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useDesign } from '../analysis/design.ts';
import { graphql, mutate, type ResultOf, request } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field, Options, Select, TextArea } from '../ui/form.tsx';
import { Part } from './part.tsx';

const HINTS = graphql(`
  query ($id: ID!, $after: String) {
    schema(id: $id) { resolverHints(first: 100, after: $after) { nodes { coordinate source table endpoint notes } pageInfo { hasNextPage endCursor } } }
  }
`);
const SET = graphql(`mutation ($input: SetResolverHintInput!) { setResolverHint(input: $input) { id } }`);
const REMOVE = graphql(
  `mutation ($input: RemoveResolverHintInput!) { removeResolverHint(input: $input) { id } }`,
);

const SOURCES = {
  DATABASE: 'Database',
  REST: 'REST endpoint',
  GRAPHQL: 'GraphQL service',
  COMPUTED: 'Computed',
  OTHER: 'Other',
};

type Hint = NonNullable<ResultOf<typeof HINTS>['schema']>['resolverHints']['nodes'][number];

async function loadHints(id: string, after: string | null = null): Promise<Hint[]> {
  const { nodes = [], pageInfo } = (await request(HINTS, { id, after })).schema?.resolverHints ?? {};
  return pageInfo?.hasNextPage ? [...nodes, ...(await loadHints(id, pageInfo.endCursor))] : nodes;
}

/** A hint is kept beside the schema and not in its text, so it is saved at once and is no step to undo. */
export function ResolverHint({ schema, coordinate }: { schema: OpenSchema; coordinate: string }): ReactNode {
  const { data: hints } = useQuery({
    queryKey: ['hints', schema.id],
    queryFn: () => loadHints(schema.id),
    staleTime: 30_000,
  });
  const isReadOnly = useDesign(schema.workbench.design, (state) => state.isReadOnly);
  const hint = hints?.find((each) => each.coordinate === coordinate);
  const facts = {
    Source: hint?.source && SOURCES[hint.source],
    Table: hint?.table,
    Endpoint: hint?.endpoint,
    Notes: hint?.notes,
  };
  const edit = (): Promise<unknown> => editHint(schema.id, coordinate, hint);
  return (
    <Part
      title="Resolver hint"
      add={!isReadOnly && hints !== undefined && !hint && { label: 'Add a resolver hint', run: edit }}
    >
      {hint && (
        <div className="stack tight">
          <dl className="facts">
            {Object.entries(facts).map(
              ([name, value]) =>
                value && (
                  <Fragment key={name}>
                    <dt>{name}</dt>
                    <dd>{value}</dd>
                  </Fragment>
                ),
            )}
          </dl>
          {!isReadOnly && (
            <Button isSmall icon={Pencil} onClick={edit}>
              Edit the hint
            </Button>
          )}
        </div>
      )}
    </Part>
  );
}

function editHint(schemaId: string, coordinate: string, hint: Hint | undefined): Promise<unknown> {
  return openForm<unknown>({
    title: `Resolver hint for ${coordinate}`,
    submit: 'Save hint',
    body: (
      <>
        <p className="muted">
          Where the value will come from, for whoever writes the resolver. The field must be in a saved
          version. Empty all of it to remove it.
        </p>
        <Select name="source" label="Source" defaultValue={hint?.source ?? ''}>
          <Options of={{ '': 'Not decided', ...SOURCES }} />
        </Select>
        <Field
          name="table"
          label="Table"
          className="mono"
          autoComplete="off"
          defaultValue={hint?.table ?? ''}
        />
        <Field
          name="endpoint"
          label="Endpoint"
          className="mono"
          autoComplete="off"
          defaultValue={hint?.endpoint ?? ''}
        />
        <TextArea name="notes" label="Notes" rows={3} defaultValue={hint?.notes ?? ''} />
      </>
    ),
    onSubmit(values) {
      const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value.trim()));
      if (Object.keys(given).length > 0) return mutate(SET, { schemaId, coordinate, ...given });
      return hint && mutate(REMOVE, { schemaId, coordinate });
    },
  });
}
