import type { ReactNode } from 'react';
import { useUser } from '../api/session.ts';
import { Frame } from '../shell/frame.tsx';
import { Page } from '../ui/section.tsx';
import { ApiKeys } from './api-keys.tsx';
import { Identities } from './identities.tsx';
import { Passkeys } from './passkeys.tsx';
import { Password } from './password.tsx';
import { Privacy } from './privacy.tsx';
import { Profile } from './profile.tsx';
import { SecondFactors } from './second-factors.tsx';
import { Sessions } from './sessions.tsx';

export default function AccountPage({ section }: { section?: string }): ReactNode {
  const security = (
    <Page title="Security" about={`How ${useUser().email} signs in.`}>
      <Password />
      <SecondFactors />
      <Passkeys />
      <Identities />
    </Page>
  );
  return (
    <Frame
      crumbs={[{ label: 'Account', href: '/account' }]}
      section={section}
      tabs={{
        '': { label: 'Profile', page: <Profile /> },
        security: { label: 'Security', page: security },
        sessions: { label: 'Sessions', page: <Sessions /> },
        'api-keys': { label: 'API keys', page: <ApiKeys /> },
        privacy: { label: 'Your data', page: <Privacy /> },
      }}
    />
  );
}
