import { Fingerprint, Mail, MessageSquare } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Call, callOpenly } from '../api/accounts.ts';
import { beginSession, type Session } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { showToast } from '../ui/toast.tsx';
import { BackupCodes } from './backup-codes.tsx';
import { FactorSetup } from './factor-setup.tsx';
import { CodeField } from './fields.tsx';
import { provePasskey } from './passkeys.ts';

export interface Challenge {
  id: string;
  methods: string[];
  setupRequired: boolean;
}

export function challengeIn(news: URLSearchParams): Challenge | undefined {
  const id = news.get('challengeId');
  if (!id) return undefined;
  return {
    id,
    methods: news.get('methods')?.split(',') ?? [],
    setupRequired: news.get('setupRequired') === 'true',
  };
}

export function ChallengeStep({
  challenge,
  onCancel,
}: {
  challenge: Challenge;
  onCancel(): void;
}): ReactNode {
  const { id: challengeId, methods, setupRequired } = challenge;
  const call = <Answer,>(line: string, body?: object): Promise<Answer> =>
    callOpenly(line, { ...body, challengeId });
  const answer = async (proof: object): Promise<void> =>
    beginSession(await call('POST mfa/authenticate', proof));
  if (setupRequired) return <RequiredSetup call={call} onCancel={onCancel} />;
  return (
    <>
      <h2>One more step</h2>
      {String(methods) === 'backup_code' && (
        <Notice>
          A code by email does not count now, since your mailbox has already stood in for your password. If
          you have no backup code, an admin can turn two-step sign-in off.
        </Notice>
      )}
      <SecondFactor methods={methods} call={call} submit="Verify" onProof={answer} />
      <Button look="quiet" onClick={onCancel}>
        Start again
      </Button>
    </>
  );
}

interface SecondFactorProps {
  methods: string[];
  call: Call;
  submit: string;
  onProof(proof: object): Promise<void>;
}

/** Asks for a code or a passkey. */
export function SecondFactor({ methods, call, submit, onProof }: SecondFactorProps): ReactNode {
  const sendCode = async (method: string): Promise<void> => {
    await call('POST mfa/send-code', { method });
    showToast('A code is on its way.');
  };
  const sources = [
    methods.includes('totp') && 'the code in your authenticator app',
    (methods.includes('email') || methods.includes('sms')) && 'a code that you ask for below',
    'a backup code',
  ];
  return (
    <>
      <Form submit={submit} isWide onSubmit={onProof}>
        <CodeField hint={`Enter ${sources.filter(Boolean).join(', or ')}.`} />
      </Form>
      {methods.includes('passkey') && (
        <Button
          icon={Fingerprint}
          onClick={async () =>
            onProof({ credential: await provePasskey(() => call('POST mfa/passkey-options')) })
          }
        >
          Use a passkey
        </Button>
      )}
      {methods.includes('email') && (
        <Button icon={Mail} onClick={() => sendCode('email')}>
          Email me a code
        </Button>
      )}
      {methods.includes('sms') && (
        <Button icon={MessageSquare} onClick={() => sendCode('sms')}>
          Text me a code
        </Button>
      )}
    </>
  );
}

function RequiredSetup({ call, onCancel }: { call: Call; onCancel(): void }): ReactNode {
  const [enabled, setEnabled] = useState<Session & { backupCodes: string[] }>();
  if (enabled) return <BackupCodes codes={enabled.backupCodes} onDone={() => beginSession(enabled)} />;
  return (
    <>
      <Notice>An admin requires a second factor for your account. Set one up to go on.</Notice>
      <FactorSetup call={call} onEnabled={setEnabled} onCancel={onCancel} />
    </>
  );
}
