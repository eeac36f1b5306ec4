import type { ReactNode } from 'react';
import { callSignedIn, useAccountRoute } from '../api/accounts.ts';
import { refreshPage } from '../api/cache.ts';
import { isRefusal } from '../api/http.ts';
import { resume, useUser } from '../api/session.ts';
import { SecondFactor } from '../sign-in/challenge.tsx';
import type { Factor } from '../sign-in/factor-setup.tsx';
import { PasswordField } from '../sign-in/fields.tsx';
import { provePasskey } from '../sign-in/passkeys.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';

export interface Mfa {
  enabled: boolean;
  required: boolean;
  factors: { method: Factor; phone: string | null; createdAt: string }[];
  backupCodesLeft: number;
}

/** Calls an account route. If the server first wants to know who is at the keyboard, it asks, and calls again. */
export async function callConfirmed<Answer = { message: string }>(
  line: string,
  body?: object,
): Promise<Answer> {
  try {
    return await callSignedIn(line, body);
  } catch (error) {
    if (!isRefusal(error, 'CONFIRMATION_REQUIRED')) throw error;
    if (!(await withProof('Confirm that it is you', (proof) => callSignedIn('POST confirm', proof))))
      throw new Error('Nothing was done, since you did not confirm that it is you.');
    return callSignedIn(line, body);
  }
}

/** The same, for a call after which the user or the page is out of date. */
export async function changeAccount<Answer = { message: string }>(
  line: string,
  body?: object,
): Promise<Answer> {
  const answer = await callConfirmed<Answer>(line, body);
  await resume();
  await refreshPage();
  return answer;
}

/** Asks for the password, a code or a passkey, and stays open until `use` accepts it. */
export function withProof<Answer>(
  title: string,
  use: (proof: object) => Promise<Answer>,
): Promise<Answer | undefined> {
  return openDialog<Answer>({ title }, (close) => (
    <Proof onProof={async (proof) => close(await use(proof))} />
  ));
}

function Proof({ onProof }: { onProof(proof: object): Promise<void> }): ReactNode {
  const { hasPassword } = useUser();
  const { enabled, factors } = useAccountRoute<Mfa>('mfa');
  const hasPasskey = useAccountRoute<{ passkeys: unknown[] }>('passkeys').passkeys.length > 0;
  const withPasskey = async (): Promise<void> =>
    onProof({ credential: await provePasskey(() => callSignedIn('POST mfa/passkey-options')) });
  return (
    <div className="stack">
      {hasPassword && (
        <Form submit="Confirm" isWide onSubmit={onProof}>
          <PasswordField autoFocus />
        </Form>
      )}
      {!hasPassword && enabled && (
        <SecondFactor
          methods={factors.map(({ method }) => method).filter((method) => method !== 'passkey')}
          call={callSignedIn}
          submit="Confirm"
          onProof={onProof}
        />
      )}
      {hasPasskey && <Button onClick={withPasskey}>Use a passkey</Button>}
      {!hasPassword && !enabled && !hasPasskey && (
        <p>Sign out and sign in again, and then repeat this within 15 minutes.</p>
      )}
    </div>
  );
}
