import { type ReactNode, useState } from 'react';
import { changeAccount } from '../account/change.tsx';
import { type SignInOptions, useAccountRoute } from '../api/accounts.ts';
import { useUser } from '../api/session.ts';
import { Check, Field, Form, Group, type Values } from '../ui/form.tsx';
import { Page } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import { ROLES } from './users.tsx';

interface StoredPolicy {
  registration: { mode: SignInOptions['registration']; domains: string[] };
  mfaRequiredFor: string[];
}

const MODES = {
  open: 'Anyone',
  domains: 'Addresses at certain domains',
  invitation: 'Only those who are invited',
};

export function Policy(): ReactNode {
  const { registration, mfaRequiredFor } = useAccountRoute<{ policy: StoredPolicy }>('admin/policy').policy;
  const isAdmin = useUser().role === 'admin';
  const [mode, setMode] = useState<string>(registration.mode);

  const save = async ({ domains = '' }: Values, data: FormData): Promise<void> => {
    await changeAccount('PATCH admin/policy', {
      registration: { mode, domains: domains.split(/[\s,]+/).filter(Boolean) },
      mfaRequiredFor: data.getAll('mfaRequiredFor'),
    });
    showToast('The policy is saved.');
  };
  return (
    <Page title="Policy" about={!isAdmin && 'Only an admin can change it.'}>
      <fieldset className="form-column" disabled={!isAdmin}>
        <Form submit="Save" onSubmit={save}>
          <Group label="Who can register">
            {Object.entries(MODES).map(([value, label]) => (
              <Check
                key={value}
                type="radio"
                name="mode"
                label={label}
                checked={value === mode}
                onChange={() => setMode(value)}
              />
            ))}
          </Group>
          {mode === 'domains' && (
            <Field
              name="domains"
              label="Domains"
              hint="Separated by commas."
              defaultValue={registration.domains.join(', ')}
              required
            />
          )}
          <Group label="Who must use two-step sign-in">
            {Object.entries(ROLES).map(([role, label]) => (
              <Check
                key={role}
                name="mfaRequiredFor"
                value={role}
                label={`${label}s`}
                defaultChecked={mfaRequiredFor.includes(role)}
              />
            ))}
            <p className="hint">
              Their sessions that have not passed a second factor end at once, yours too.
            </p>
          </Group>
        </Form>
      </fieldset>
    </Page>
  );
}
