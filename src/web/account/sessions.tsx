import type { ReactNode } from 'react';
import { useAccountRoute } from '../api/accounts.ts';
import { Button } from '../ui/button.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { changeAccount } from './change.tsx';
import { describeDevice } from './device.ts';

interface Session {
  id: string;
  current: boolean;
  provider: string;
  address: string | null;
  userAgent: string | null;
  lastUsedAt: string;
}

export function Sessions(): ReactNode {
  const { sessions } = useAccountRoute<{ sessions: Session[] }>('sessions');
  return (
    <Page
      title="Sessions"
      about="Where you are signed in. End any that you do not know, and change your password."
      action={
        sessions.length > 1 && (
          <Button onClick={() => changeAccount('DELETE sessions')}>End all others</Button>
        )
      }
    >
      <Table
        rows={sessions}
        keyOf={({ id }) => id}
        columns={{
          Device: ({ userAgent }) => <span title={userAgent ?? undefined}>{describeDevice(userAgent)}</span>,
          Address: ({ address }) => <code>{address}</code>,
          'Signed in with': ({ provider }) => provider,
          'Last active': ({ lastUsedAt }) => <Time at={lastUsedAt} />,
        }}
        actions={({ id, current }) =>
          current ? (
            <Badge tone="success">This one</Badge>
          ) : (
            <Button isSmall onClick={() => changeAccount(`DELETE sessions/${id}`)}>
              End
            </Button>
          )
        }
      />
    </Page>
  );
}
