import type { ReactNode } from 'react';
import { graphql, mutate } from '../api/graphql.ts';
import { RuleLink, Summary } from '../learn/rule-link.tsx';
import { Check, Form, Options, type Values } from '../ui/form.tsx';
import { Page } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { showToast } from '../ui/toast.tsx';
import { isOwner, type Project } from './project.ts';

const UPDATE = graphql(
  `mutation ($input: UpdateCheckSettingsInput!) { updateCheckSettings(input: $input) { id } }`,
);

const LEVELS = { OFF: 'Off', INFO: 'Note', WARNING: 'Warning', ERROR: 'Error' };

export function CheckSettings({ project }: { project: Project }): ReactNode {
  const settings = project.checkSettings;
  const canChange = isOwner(project) && !project.archived;
  const save = async (values: Values): Promise<void> => {
    await mutate(UPDATE, {
      projectId: project.id,
      allowUnknownDirectives: 'allowUnknownDirectives' in values,
      allowUnusedBreaking: 'allowUnusedBreaking' in values,
      dangerousIsBreaking: 'dangerousIsBreaking' in values,
      rules: settings.rules.map(({ rule }) => ({ rule, level: values[rule] as keyof typeof LEVELS })),
    });
    showToast('The checks are saved.');
  };
  return (
    <Page
      title="Checks"
      about={`For every schema in this project. A rule set to Error keeps a version from being published.${canChange ? '' : ' An owner can change them.'}`}
    >
      <fieldset disabled={!canChange}>
        <Form key={JSON.stringify(settings)} submit="Save" onSubmit={save}>
          <Check
            name="allowUnusedBreaking"
            defaultChecked={settings.allowUnusedBreaking}
            label="Allow breaking changes that no client uses"
            hint="It counts only for schemas that have known operations."
          />
          <Check
            name="dangerousIsBreaking"
            defaultChecked={settings.dangerousIsBreaking}
            label="Dangerous changes need approval too"
            hint="Such as a new enum value, which a client may not expect."
          />
          <Check
            name="allowUnknownDirectives"
            defaultChecked={settings.allowUnknownDirectives}
            label="Allow directives that are not declared"
            hint="For a server that supplies its own."
          />
          <Table
            rows={settings.rules}
            keyOf={({ rule }) => rule}
            columns={{
              Rule: ({ rule }) => <RuleLink rule={rule} />,
              'Asks that': ({ summary }) => <Summary text={summary} />,
              Level: ({ rule, level }) => (
                <select
                  name={rule}
                  className="input narrow"
                  aria-label={`Level of ${rule}`}
                  defaultValue={level}
                >
                  <Options of={LEVELS} />
                </select>
              ),
            }}
          />
        </Form>
      </fieldset>
    </Page>
  );
}
