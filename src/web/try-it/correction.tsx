import type { DefinitionInfo } from '../../engine/language/definitions.ts';
import { ACTIONS as ENGINE_ACTIONS } from '../../engine/plan/intent.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Options, Select } from '../ui/form.tsx';
import { messageOf } from '../ui/words.ts';
import type { PlannedField, Sandbox } from './sandbox.ts';

const CORRECT = graphql(`mutation ($input: CorrectPlanInput!) { correctPlan(input: $input) { version } }`);
const REMOVE = graphql(
  `mutation ($input: RemovePlanCorrectionInput!) { removePlanCorrection(input: $input) { version } }`,
);

/** Each reads on into the name of a type or a field. */
export const ACTIONS: Record<PlannedField['action'], string> = {
  SAMPLE: 'Gives samples',
  ME: 'Gives the signed-in',
  GET: 'Gives one',
  LIST: 'Lists',
  COUNT: 'Counts',
  GROUP: 'Holds more queries',
  CREATE: 'Creates',
  UPDATE: 'Updates',
  UPSERT: 'Creates or updates',
  DELETE: 'Deletes',
  ADD: 'Adds to',
  REMOVE: 'Takes from',
  UPDATE_ITEM: 'Updates an item of',
  TOGGLE: 'Toggles',
  INCREMENT: 'Raises',
  DECREMENT: 'Lowers',
  REGISTER: 'Registers',
  LOGIN: 'Signs in',
  LOGOUT: 'Signs out',
  REFRESH: 'Renews the token of',
  ON_CREATE: 'Hears of each new',
  ON_UPDATE: 'Hears of updates to',
  ON_DELETE: 'Hears of each deleted',
  ON_SAVE: 'Hears of each new or updated',
  ON_CHANGE: 'Hears of any change to',
  ON_ADD: 'Hears of additions to',
  ON_REMOVE: 'Hears of removals from',
  ON_MUTATION: 'Hears of mutations that write',
  STORE: 'Stores',
  MIRROR: 'Mirrors',
};

function actionsFor(root: DefinitionInfo | undefined): Record<string, string> {
  const operation = (root && 'rootOf' in root && root.rootOf) || 'QUERY';
  const allowed = ['sample', ...ENGINE_ACTIONS[operation.toLowerCase() as Lowercase<typeof operation>]];
  const names = allowed.map(
    (action) => action.replace(/[A-Z]/g, '_$&').toUpperCase() as PlannedField['action'],
  );
  return Object.fromEntries(names.map((name) => [name, ACTIONS[name]]));
}

export function removeCorrection(schemaId: string, coordinate: string): Promise<unknown> {
  return mutate(REMOVE, { schemaId, coordinate });
}

export function correct(
  schemaId: string,
  planned: PlannedField,
  root: DefinitionInfo | undefined,
  entities: Sandbox['plan']['entities'],
): Promise<unknown> {
  const { coordinate } = planned;
  const asText = (value: unknown): string => (value ? JSON.stringify(value) : '');
  return openForm({
    title: `What does ${coordinate} do?`,
    submit: 'Correct the plan',
    body: (
      <>
        <div className="row top">
          <Select name="action" label="Action" defaultValue={planned.action}>
            <Options of={actionsFor(root)} />
          </Select>
          <Select name="entity" label="Type" defaultValue={planned.entity ?? ''}>
            <Options of={Object.fromEntries([['', 'None'], ...entities.map(({ name }) => [name, name])])} />
          </Select>
        </div>
        <Field
          name="field"
          label="Field"
          className="mono"
          hint="The one that it adds to, toggles, counts or watches."
          defaultValue={planned.field ?? ''}
        />
        <Field
          name="values"
          label="Values"
          className="mono"
          hint="JSON: what a write sets, or what a read must have."
          placeholder='{ "status": "DONE" }'
          defaultValue={asText(planned.values)}
        />
        <Field
          name="aliases"
          label="Aliases"
          className="mono"
          hint="JSON: other names to take its arguments by."
          placeholder='{ "who": "authorId" }'
          defaultValue={asText(planned.aliases)}
        />
        <Check name="isOwn" label="Only the caller's own" defaultChecked={planned.isOwn} />
      </>
    ),
    onSubmit({ action, entity, field, values, aliases, isOwn }) {
      const { mutations, isForAll, newestFirst, highestFirst } = planned;
      return mutate(CORRECT, {
        schemaId,
        coordinate,
        action: action as PlannedField['action'],
        entity: entity || null,
        field: field || null,
        values: parseJson('Values', values),
        aliases: parseJson('Aliases', aliases),
        isOwn: Boolean(isOwn),
        ...(action === planned.action && { mutations, isForAll, newestFirst, highestFirst }),
      });
    },
  });
}

function parseJson(label: string, text = ''): unknown {
  try {
    return text.trim() ? JSON.parse(text) : null;
  } catch (error) {
    throw new Error(`${label} is not JSON: ${messageOf(error)}`);
  }
}
