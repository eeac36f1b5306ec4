import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { isRefusal } from '../api/http.ts';
import { forgetSession, useUser } from '../api/session.ts';
import { PasswordField } from '../sign-in/fields.tsx';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Check } from '../ui/form.tsx';
import { Page, Section } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import { callConfirmed } from './change.tsx';

export function Privacy(): ReactNode {
  const { hasPassword } = useUser();
  const exportData = async (): Promise<void> =>
    download('schemaloom-account.json', JSON.stringify(await callConfirmed('GET me/export'), null, 2));
  return (
    <Page title="Your data">
      <Section
        title="Export"
        about="One JSON file with your account, sessions, memberships, authorship and audit trail."
        action={
          <Button icon={Download} onClick={exportData}>
            Export my data
          </Button>
        }
      />
      <Section
        title="Delete your account"
        about="Projects that only you are in are deleted too. In the others, your versions stay without your name."
        action={
          <Button look="danger" onClick={() => deleteAccount(hasPassword)}>
            Delete account
          </Button>
        }
      />
    </Page>
  );
}

function deleteAccount(hasPassword: boolean): Promise<void> {
  return openForm({
    title: 'Delete your account?',
    submit: 'Delete for good',
    isDestructive: true,
    body: (
      <>
        <p>This cannot be undone.</p>
        {hasPassword && <PasswordField />}
        <Check
          name="handOver"
          label="Hand over the shared projects that only I own"
          hint="Each passes to its longest-standing member with the highest role."
        />
      </>
    ),
    async onSubmit({ password, handOver }) {
      const deletion = callConfirmed('DELETE me', { password, handOverProjects: Boolean(handOver) });
      showToast((await deletion.catch(explainOwnership)).message);
      forgetSession();
      navigate('/sign-in', { replace: true });
    },
  });
}

function explainOwnership(error: unknown): never {
  const projects = isRefusal(error, 'CONFLICT') && (error.facts.projects as { name: string }[] | undefined);
  if (!projects) throw error;
  throw new Error(
    `You are the only owner of ${projects.map(({ name }) => name).join(', ')}. Make someone else an owner first, or tick the box above.`,
  );
}
