import { type ReactNode, useState } from 'react';
import { type Call, useSignInOptions } from '../api/accounts.ts';
import { Copyable } from '../ui/copyable.tsx';
import { Check, Form, Group, type Values } from '../ui/form.tsx';
import { CodeField, PhoneField } from './fields.tsx';

export const FACTORS = {
  totp: 'Authenticator app',
  email: 'Code by email',
  sms: 'Code by text message',
  passkey: 'Passkey',
};

export type Factor = keyof typeof FACTORS;

interface FactorSetupProps<Enabled> {
  call: Call;
  /** Those that are on already. */
  except?: Factor[];
  /** Offers the passkeys that the account has. */
  hasPasskey?: boolean;
  onEnabled(answer: Enabled): void;
  onCancel(): void;
}

export function FactorSetup<Enabled>({
  call,
  except = [],
  hasPasskey,
  onEnabled,
  onCancel,
}: FactorSetupProps<Enabled>): ReactNode {
  const { codeMethods } = useSignInOptions();
  const possible: Factor[] = ['totp', ...codeMethods, ...(hasPasskey ? (['passkey'] as const) : [])];
  const offered = possible.filter((each) => !except.includes(each));
  const [method, setMethod] = useState(offered[0]);
  const [begun, setBegun] = useState<{ secret?: string; qrCodeUrl?: string }>();

  const enable = async (values: Values): Promise<void> => onEnabled(await call('POST mfa/enable', values));
  const begin = async (values: Values): Promise<void> =>
    method === 'passkey' ? enable(values) : setBegun(await call('POST mfa/setup', values));

  if (!method) return <p>Every kind of factor that you can use is on already.</p>;
  if (!begun) {
    return (
      <Form key="method" submit="Continue" onSubmit={begin} onCancel={onCancel}>
        <Group label="Second factor">
          {offered.map((each) => (
            <Check
              key={each}
              type="radio"
              name="method"
              value={each}
              label={FACTORS[each]}
              checked={each === method}
              onChange={() => setMethod(each)}
            />
          ))}
        </Group>
        {method === 'sms' && <PhoneField />}
      </Form>
    );
  }
  return (
    <Form key="code" submit="Turn on" onSubmit={enable} onCancel={onCancel}>
      {begun.secret && (
        <>
          <p>Scan this with your authenticator app, or type in the secret.</p>
          <img
            className="qr-code"
            src={begun.qrCodeUrl}
            alt="QR code of the secret"
            width={180}
            height={180}
          />
          <Copyable text={begun.secret} what="secret" />
        </>
      )}
      <CodeField
        inputMode="numeric"
        hint={begun.secret ? 'The 6 digits that the app shows.' : 'A code has been sent to you.'}
      />
    </Form>
  );
}
