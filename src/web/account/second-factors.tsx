import type { ReactNode } from 'react';
import { useAccountRoute } from '../api/accounts.ts';
import { refreshPage } from '../api/cache.ts';
import { resume } from '../api/session.ts';
import { BackupCodes } from '../sign-in/backup-codes.tsx';
import { FACTORS, type Factor, FactorSetup } from '../sign-in/factor-setup.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { count } from '../ui/words.ts';
import { callConfirmed, changeAccount, type Mfa, withProof } from './change.tsx';

interface NewCodes {
  backupCodes: string[];
}

const FEW_CODES = 3;

export function SecondFactors(): ReactNode {
  const { enabled, required, factors, backupCodesLeft } = useAccountRoute<Mfa>('mfa');
  const hasPasskey = useAccountRoute<{ passkeys: unknown[] }>('passkeys').passkeys.length > 0;

  const add = async (): Promise<void> => {
    const except = factors.map(({ method }) => method);
    const answer = await openDialog<NewCodes>({ title: 'Add a second factor' }, (close) => (
      <FactorSetup
        call={callConfirmed}
        except={except}
        hasPasskey={hasPasskey}
        onEnabled={close}
        onCancel={() => close()}
      />
    ));
    // At the same time, so that a failed refresh cannot keep the codes from being shown.
    await Promise.all([showCodes(answer), resume().then(refreshPage)]);
  };
  const turnOff = (method: Factor): Promise<unknown> =>
    withProof(`Turn off: ${FACTORS[method]}`, (proof) =>
      changeAccount('POST mfa/disable', { ...proof, method }),
    );
  const renew = async (): Promise<void> =>
    showCodes(
      await withProof('Replace your backup codes', (proof) =>
        changeAccount<NewCodes>('POST mfa/backup-codes', proof),
      ),
    );

  return (
    <Section
      title="Two-step sign-in"
      about={
        required
          ? 'An admin requires it for your role.'
          : 'Asks for a second factor after your password or provider.'
      }
      action={<Button onClick={add}>Add a factor</Button>}
    >
      <Table
        rows={factors}
        keyOf={({ method }) => method}
        columns={{
          Factor: ({ method, phone }) => `${FACTORS[method]}${phone ? ` to ${phone}` : ''}`,
          Added: ({ createdAt }) => <Time at={createdAt} />,
        }}
        actions={({ method }) => (
          <Button isSmall onClick={() => turnOff(method)}>
            Turn off
          </Button>
        )}
        empty="It is off. Add a factor, and a stolen password is not enough to get in."
      />
      {enabled && (
        <Notice
          tone={backupCodesLeft < FEW_CODES ? 'warning' : 'plain'}
          action={
            <Button isSmall onClick={renew}>
              Make new codes
            </Button>
          }
        >
          You have {count(backupCodesLeft, 'backup code')} left.
        </Notice>
      )}
    </Section>
  );
}

async function showCodes(answer: NewCodes | undefined): Promise<void> {
  if (answer)
    await openDialog({ title: 'Your backup codes' }, (close) => (
      <BackupCodes codes={answer.backupCodes} onDone={() => close()} />
    ));
}
