import { type ReactNode, useCallback, useState } from 'react';
import { graphql, mutate, present, request } from '../api/graphql.ts';
import { ChangeCounts, Changes } from '../review/changes.tsx';
import { CHECK, CheckFailures } from '../review/check.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { openDialog } from '../ui/dialog.tsx';
import { Check, Form } from '../ui/form.tsx';
import { Loading } from '../ui/states.tsx';
import { showToast } from '../ui/toast.tsx';
import { useAsync } from '../ui/use-async.ts';

const PUBLISH = graphql(`mutation ($input: PublishSchemaInput!) { publishSchema(input: $input) { number } }`);

export function openPublish({ id }: OpenSchema, version: number): Promise<void> {
  return openDialog({ title: `Publish version ${version}`, size: 'large' }, (close) => (
    <Publication schemaId={id} version={version} close={() => close()} />
  ));
}

/** The check is made once and never refreshed, and the server holds the approval to it. */
function Publication({
  schemaId,
  version,
  close,
}: {
  schemaId: string;
  version: number;
  close(): void;
}): ReactNode {
  const check = useAsync(
    useCallback(
      async () => present((await request(CHECK, { id: schemaId, version })).schema).check,
      [schemaId, version],
    ),
  );
  const [isApproved, setApproved] = useState(false);
  if (!check) return <Loading />;

  const { against, changes, compatible } = check;
  const publish = async (): Promise<void> => {
    await mutate(PUBLISH, { schemaId, version, approveBreaking: isApproved, replacesVersion: against });
    showToast(`Published version ${version}.`);
    close();
  };
  return (
    <div className="stack">
      <div className="row wrap">
        <p className="grow muted">
          {against
            ? `It replaces version ${against}, which clients use now.`
            : 'This is the first publication. Later versions are checked against it.'}
        </p>
        <ChangeCounts changes={changes} />
      </div>
      <CheckFailures check={check} consequence="Only a valid version can be published." />
      {against && <Changes changes={changes} />}
      <div className="dialog-foot">
        <Form
          submit="Publish"
          look={compatible ? 'primary' : 'destructive'}
          isDisabled={!compatible && !isApproved}
          onSubmit={publish}
          onCancel={close}
        >
          {!compatible && (
            <Check
              label="I approve these breaking changes"
              hint="Your name is kept with the publication."
              checked={isApproved}
              onChange={({ target }) => setApproved(target.checked)}
            />
          )}
        </Form>
      </div>
    </div>
  );
}
