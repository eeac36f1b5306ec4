import type { ReactNode } from 'react';
import type { TargetDescription } from '../../engine/generate/targets.ts';
import { graphql, present, useGraphql } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { openForm } from '../ui/dialog.tsx';
import { Field, Options, Select } from '../ui/form.tsx';

export interface Choices {
  name?: string;
  client?: string;
  scalars?: Record<string, string>;
}

const CLIENTS = graphql(`query ($id: ID!) { schema(id: $id) { clients { name } } }`);

const SCALAR_FIELD = 'scalar:';

/** What a mapping looks like, for each target whose own is not TypeScript's. */
const MAPPINGS: Record<string, string | null> = {
  operations: null,
  docs: null,
  worker: 'string or number',
  graphene: 'graphene.Decimal',
  ariadne: 'decimal.Decimal',
  go: 'github.com/google/uuid.UUID',
  java: 'java.math.BigDecimal',
  hotchocolate: 'System.Uri',
  custom: 'any text, which templates get as mappedTo',
};

export function askForChoices(
  schema: OpenSchema,
  target: TargetDescription,
  choices: Choices,
): Promise<Choices | undefined> {
  return openForm<Choices>({
    title: `Options for ${target.name}`,
    submit: 'Apply',
    body: <Fields schema={schema} target={target} choices={choices} />,
    onSubmit: ({ name, client, ...rest }) => ({
      name: name || undefined,
      client: client || undefined,
      scalars: Object.fromEntries(
        Object.entries(rest).flatMap(([key, type]) =>
          type.trim() ? [[key.slice(SCALAR_FIELD.length), type.trim()]] : [],
        ),
      ),
    }),
  });
}

function Fields({
  schema,
  target,
  choices,
}: {
  schema: OpenSchema;
  target: TargetDescription;
  choices: Choices;
}): ReactNode {
  const { clients } = present(useGraphql(CLIENTS, { id: schema.id }).schema);
  const { [target.name]: example = 'Date or ./money.js#Money' } = MAPPINGS;
  const mapped = new Map(Object.entries(choices.scalars ?? {}));
  const defined = [...schema.workbench.design.state.definitions.values()].filter(
    ({ kind }) => kind === 'SCALAR',
  );
  const scalars = example ? [...new Set([...defined.map(({ name }) => name), ...mapped.keys()])] : [];
  return (
    <>
      <Field
        name="name"
        label="Name"
        placeholder="api"
        defaultValue={choices.name}
        pattern="[a-z](-?[a-z0-9]){0,49}"
        autoComplete="off"
        hint="Of the package or the site: small letters, digits and hyphens."
      />
      {target.takesOperations && (
        <Select
          name="client"
          label="Operations"
          defaultValue={choices.client}
          hint="Add a client's on the Operations tab."
        >
          <option value="">{target.group === 'Clients' ? 'An example for each root field' : 'None'}</option>
          <Options of={Object.fromEntries(clients.map(({ name }) => [name, `Those of ${name}`]))} />
        </Select>
      )}
      {scalars.map((name, index) => (
        <Field
          key={name}
          name={SCALAR_FIELD + name}
          label={`Type of ${name}`}
          className="mono"
          placeholder="Chosen by its name"
          defaultValue={mapped.get(name)}
          autoComplete="off"
          spellCheck={false}
          hint={index === 0 && `Such as ${example}.`}
        />
      ))}
    </>
  );
}
