import { Fingerprint, Mail } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { callOpenly, useSignInOptions } from '../api/accounts.ts';
import { isRefusal } from '../api/http.ts';
import { beginSession, type Session } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Form, Options, Select, type Values } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { type Challenge, ChallengeStep, challengeIn } from './challenge.tsx';
import { CodeField, EmailField, PasswordField } from './fields.tsx';
import { LocalMail, Unverified } from './mail-notices.tsx';
import { provePasskey } from './passkeys.ts';
import { useProviderNews } from './provider-news.ts';

export type Outcome = Session | { challenge: Challenge };

interface WaysInProps {
  /** Called when the password is right and the address is not verified. The sign-in is then tried again. */
  verify?: (email: string) => Promise<void>;
}

export function WaysIn({ verify }: WaysInProps): ReactNode {
  const news = useProviderNews();
  const { codeMethods } = useSignInOptions();
  const [challenge, setChallenge] = useState(() => challengeIn(news));
  const [isByCode, setByCode] = useState(false);
  const [unverified, setUnverified] = useState<string>();

  const proceed = (outcome: Outcome): void =>
    'challenge' in outcome ? setChallenge(outcome.challenge) : beginSession(outcome);
  const withPassword = async (values: Values): Promise<void> => {
    setUnverified(undefined);
    try {
      proceed(await callOpenly('POST login', values));
    } catch (error) {
      if (!isRefusal(error, 'EMAIL_NOT_VERIFIED')) throw error;
      if (!verify) return setUnverified(values.email);
      await verify(values.email as string);
      proceed(await callOpenly('POST login', values));
    }
  };
  const withPasskey = async (): Promise<void> => {
    const credential = await provePasskey(() => callOpenly('POST passkeys/login-options'));
    proceed(await callOpenly('POST passkeys/login', { credential }));
  };

  if (challenge) return <ChallengeStep challenge={challenge} onCancel={() => setChallenge(undefined)} />;
  if (isByCode) return <ByCode methods={codeMethods} onOutcome={proceed} onCancel={() => setByCode(false)} />;
  return (
    <>
      {news.has('error') && <Notice tone="danger">{news.get('message')}</Notice>}
      {unverified && <Unverified email={unverified} />}
      <Form submit="Sign in" isWide onSubmit={withPassword}>
        <EmailField autoComplete="username" autoFocus />
        <PasswordField
          hint={
            <Link href="/forgot-password" className="link">
              Forgot your password?
            </Link>
          }
        />
      </Form>
      <div className="rule">or</div>
      <div className="stack tight">
        <Providers />
        <Button icon={Fingerprint} onClick={withPasskey}>
          Use a passkey
        </Button>
        {codeMethods.length > 0 && (
          <Button icon={Mail} onClick={() => setByCode(true)}>
            Get a sign-in code
          </Button>
        )}
      </div>
    </>
  );
}

/** They come back to the sign-in page, which knows what to do with a challenge or a refusal. */
export function Providers(): ReactNode {
  const returnTo = location.pathname.replace('/register', '/sign-in') + location.search;
  return useSignInOptions().providers.map(({ id, name, url }) => (
    <a key={id} className="button" href={`${url}?${new URLSearchParams({ returnTo })}`}>
      Continue with {name}
    </a>
  ));
}

function ByCode({
  methods,
  onOutcome,
  onCancel,
}: {
  methods: string[];
  onOutcome(outcome: Outcome): void;
  onCancel(): void;
}): ReactNode {
  const [email, setEmail] = useState<string>();
  const send = async (values: Values): Promise<void> => {
    await callOpenly('POST code/send', values);
    setEmail(values.email);
  };
  return email ? (
    <Form
      key="code"
      submit="Sign in"
      isWide
      onCancel={onCancel}
      onSubmit={async ({ code }) => onOutcome(await callOpenly('POST code/login', { email, code }))}
    >
      <CodeField
        inputMode="numeric"
        hint={
          <>
            If {email} has an account, a code is on its way. It lasts 5 minutes. <LocalMail to={email} />
          </>
        }
      />
    </Form>
  ) : (
    <Form key="email" submit="Send the code" isWide onCancel={onCancel} onSubmit={send}>
      <EmailField autoFocus />
      <Select name="method" label="Send it by">
        <Options
          of={Object.fromEntries(
            methods.map((method) => [method, method === 'sms' ? 'Text message' : 'Email']),
          )}
        />
      </Select>
    </Form>
  );
}
