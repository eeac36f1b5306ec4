import type { ReactNode } from 'react';
import { useAccountRoute } from '../api/accounts.ts';
import { createPasskey } from '../sign-in/passkeys.ts';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { callConfirmed, changeAccount } from './change.tsx';
import { describeDevice } from './device.ts';

interface Passkey {
  id: string;
  name: string;
  createdAt: string;
  lastUsedAt: string | null;
}

export function Passkeys(): ReactNode {
  const { passkeys } = useAccountRoute<{ passkeys: Passkey[] }>('passkeys');
  return (
    <Section
      title="Passkeys"
      about="Sign in with a fingerprint, a face or a PIN. A passkey counts as both factors."
      action={<Button onClick={add}>Add a passkey</Button>}
    >
      <Table
        rows={passkeys}
        keyOf={({ id }) => id}
        columns={{
          Name: ({ name }) => name,
          Added: ({ createdAt }) => <Time at={createdAt} />,
          'Last used': ({ lastUsedAt }) => (lastUsedAt ? <Time at={lastUsedAt} /> : 'Never'),
        }}
        actions={(passkey) => (
          <Button isSmall onClick={() => remove(passkey)}>
            Remove
          </Button>
        )}
        empty="You have none. Add one to sign in without typing."
      />
    </Section>
  );
}

function add(): Promise<unknown> {
  return openForm({
    title: 'Add a passkey',
    submit: 'Create the passkey',
    body: <Field name="name" label="Name" defaultValue={describeDevice(navigator.userAgent)} required />,
    async onSubmit({ name }) {
      const credential = await createPasskey(() => callConfirmed('POST passkeys/options'));
      await changeAccount('POST passkeys', { credential, name });
    },
  });
}

function remove({ id, name }: Passkey): Promise<unknown> {
  return openForm({
    title: 'Remove this passkey?',
    submit: 'Remove',
    isDestructive: true,
    body: <p>“{name}” will no longer sign you in.</p>,
    onSubmit: () => changeAccount(`DELETE passkeys/${encodeURIComponent(id)}`),
  });
}
