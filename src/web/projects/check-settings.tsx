import type { ReactNode } from 'react';
import { refreshPage } from '../api/cache.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { RuleLink, Summary } from '../learn/rule-link.tsx';
import { Options } from '../ui/form.tsx';
import { Page } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Toggle, useChoice } from '../ui/toggle.tsx';
import { isOwner, type Project } from './project.ts';

const UPDATE = graphql(
  `mutation ($input: UpdateCheckSettingsInput!) { updateCheckSettings(input: $input) { id } }`,
);

const LEVELS = { OFF: 'Off', INFO: 'Note', WARNING: 'Warning', ERROR: 'Error' };

type Level = keyof typeof LEVELS;

export function CheckSettings({ project }: { project: Project }): ReactNode {
  const settings = project.checkSettings;
  const canChange = isOwner(project) && !project.archived;
  const save = (changes: object): Promise<void> =>
    mutate(UPDATE, { projectId: project.id, ...changes }).then(refreshPage);
  const toggle = (name: Exclude<keyof typeof settings, 'rules'>, label: string, hint: string): ReactNode => (
    <Toggle label={label} hint={hint} isOn={settings[name]} onCommit={(isOn) => save({ [name]: isOn })} />
  );
  return (
    <Page
      title="Checks"
      about={`For every schema in this project. A rule set to Error keeps a version from being published. ${canChange ? 'A change counts at once.' : 'An owner can change them.'}`}
    >
      <fieldset className="stack" disabled={!canChange}>
        {toggle(
          'allowUnusedBreaking',
          'Allow breaking changes that no client uses',
          'It counts only for schemas that have known operations.',
        )}
        {toggle(
          'dangerousIsBreaking',
          'Dangerous changes need approval too',
          'Such as a new enum value, which a client may not expect.',
        )}
        {toggle(
          'allowUnknownDirectives',
          'Allow directives that are not declared',
          'For a server that supplies its own.',
        )}
        <Table
          rows={settings.rules}
          keyOf={({ rule }) => rule}
          columns={{
            Rule: ({ rule }) => <RuleLink rule={rule} />,
            'Asks that': ({ summary }) => <Summary text={summary} />,
            Level: ({ rule, level }) => (
              <LevelChoice
                rule={rule}
                level={level}
                onCommit={(chosen) => save({ rules: [{ rule, level: chosen }] })}
              />
            ),
          }}
        />
      </fieldset>
    </Page>
  );
}

function LevelChoice({
  rule,
  level,
  onCommit,
}: {
  rule: string;
  level: Level;
  onCommit(level: Level): Promise<void>;
}): ReactNode {
  const [shown, choose] = useChoice(level, onCommit);
  return (
    <select
      className="input narrow"
      aria-label={`Level of ${rule}`}
      value={shown}
      onChange={({ target }) => choose(target.value as Level)}
    >
      <Options of={LEVELS} />
    </select>
  );
}
