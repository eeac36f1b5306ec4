import type { ReactNode } from 'react';
import { refreshPage } from '../api/cache.ts';
import { graphql, mutate } from '../api/graphql.ts';
import { isOwner } from '../projects/project.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { Copyable } from '../ui/copyable.tsx';
import { openDialog, openForm } from '../ui/dialog.tsx';
import { Group } from '../ui/form.tsx';
import { Toggle } from '../ui/toggle.tsx';
import { useSandbox } from './sandbox.ts';

const ROTATE = graphql(
  `mutation ($input: RotateSandboxKeyInput!) { rotateSandboxKey(input: $input) { version } }`,
);
const SET_PUBLIC = graphql(
  `mutation ($input: SetSandboxPublicInput!) { setSandboxPublic(input: $input) { version } }`,
);

export function showConnection(schema: OpenSchema): Promise<void> {
  return openDialog({ title: 'Connect a client', size: 'medium' }, () => <Connection schema={schema} />);
}

function Connection({ schema: { id: schemaId, project } }: { schema: OpenSchema }): ReactNode {
  const { url, key, isPublic } = useSandbox(schemaId);
  const rotate = (): Promise<unknown> =>
    openForm({
      title: 'Make a new key?',
      submit: 'Rotate the key',
      isDestructive: true,
      body: <p>Clients that have the old one are shut out at once.</p>,
      onSubmit: () => mutate(ROTATE, { schemaId }),
    });
  return (
    <div className="stack">
      <Group label="Endpoint, for HTTP, server-sent events and WebSocket">
        <Copyable text={url} what="endpoint" />
      </Group>
      <Group label="Key, to send as X-Sandbox-Key">
        <Copyable text={key} what="key" />
      </Group>
      <Group label="A first request">
        <Copyable
          text={`curl ${url} -H 'X-Sandbox-Key: ${key}' --json '{"query":"{ __typename }"}'`}
          what="command"
        />
      </Group>
      <div className="row wrap">
        <fieldset className="grow" disabled={!isOwner(project)}>
          <Toggle
            label="Public: anyone with the address can read and write it"
            isOn={isPublic}
            onCommit={(isOn) => mutate(SET_PUBLIC, { schemaId, isPublic: isOn }).then(refreshPage)}
          />
        </fieldset>
        {project.myRole !== 'VIEWER' && <Button onClick={rotate}>Rotate the key…</Button>}
      </div>
    </div>
  );
}
