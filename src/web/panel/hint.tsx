import { useQuery } from '@tanstack/react-query';
import { Pencil } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useDesign } from '../analysis/design.ts';
import { mutate } from '../api/graphql.ts';
import { ApiError } from '../api/http.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { openForm } from '../ui/dialog.tsx';
import { Field, Options, Select, TextArea } from '../ui/form.tsx';
import { type Hint, loadHints, REMOVE_HINT, SET_HINT } from './hints.ts';
import { Part } from './part.tsx';

const SOURCES = {
  DATABASE: 'Database',
  REST: 'REST endpoint',
  GRAPHQL: 'GraphQL service',
  COMPUTED: 'Computed',
  OTHER: 'Other',
};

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
      add={
        !isReadOnly &&
        hints !== undefined && {
          label: `${hint ? 'Edit the' : 'Add a'} resolver hint`,
          icon: hint && Pencil,
          run: edit,
        }
      }
    >
      {hint && (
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
      )}
    </Part>
  );
}

function explainUnsaved(error: unknown): never {
  const isUnsaved =
    error instanceof ApiError && error.facts.details?.some(({ field }) => field === 'coordinate');
  throw isUnsaved
    ? new Error('This field is only in the draft. Save a version that has it, and then add its hint.')
    : error;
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
      if (Object.keys(given).length > 0)
        return mutate(SET_HINT, { schemaId, coordinate, ...given }).catch(explainUnsaved);
      return hint && mutate(REMOVE_HINT, { schemaId, coordinate });
    },
  });
}
