import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { changeAccount } from '../account/change.tsx';
import { useAccountRoute } from '../api/accounts.ts';
import { type User, useUser } from '../api/session.ts';
import { EmailField } from '../sign-in/fields.tsx';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Options } from '../ui/form.tsx';
import { type Action, Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Person } from '../ui/person.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { Page, Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { showError } from '../ui/toast.tsx';
import { nameOf } from '../ui/words.ts';
import { useListing } from './listing.ts';

export const ROLES = { user: 'User', manager: 'Manager', admin: 'Admin' };

type Listed = User & { suspendedAt: string | null };

export function Users(): ReactNode {
  const isAdmin = useUser().role === 'admin';
  const [filters, setFilters] = useState({ search: '', role: '', status: '' });
  const users = useListing<Listed>('users', 'users', { ...filters, search: filters.search.trim() });
  return (
    <Page
      title="Users"
      about="A role here opens no project. That takes membership."
      action={
        isAdmin && (
          <Button look="primary" icon={Plus} onClick={invite}>
            Invite
          </Button>
        )
      }
    >
      <div className="stack">
        <div className="row wrap">
          <SearchInput
            label="Search by name or address"
            className="grow"
            onText={(search) => setFilters({ ...filters, search })}
          />
          <select
            className="input narrow"
            aria-label="Role"
            onChange={({ target }) => setFilters({ ...filters, role: target.value })}
          >
            <Options of={{ '': 'Any role', ...ROLES }} />
          </select>
          <select
            className="input narrow"
            aria-label="Status"
            onChange={({ target }) => setFilters({ ...filters, status: target.value })}
          >
            <Options of={{ '': 'Any status', active: 'Active', suspended: 'Suspended' }} />
          </select>
        </div>
        <Table
          {...users}
          keyOf={({ id }) => id}
          columns={{
            User: (user) => <Person {...user} />,
            Role: (user) => (isAdmin ? <RoleChoice user={user} /> : ROLES[user.role]),
            Status: (user) => <Status user={user} />,
            Joined: ({ createdAt }) => <Time at={createdAt} />,
          }}
          actions={(user) => (
            <Menu label={`Actions for ${nameOf(user)}`} actions={actionsFor(user, isAdmin)} />
          )}
          empty="Nobody matches. Try fewer filters."
        />
      </div>
      <Invitations isAdmin={isAdmin} />
    </Page>
  );
}

function Status({ user }: { user: Listed }): ReactNode {
  return (
    <div className="row wrap">
      {user.suspendedAt ? <Badge tone="danger">Suspended</Badge> : <Badge tone="success">Active</Badge>}
      {!user.emailVerified && <Badge tone="warning">Not verified</Badge>}
      {user.mfaEnabled && <Badge>Two-step</Badge>}
    </div>
  );
}

function RoleChoice({ user }: { user: Listed }): ReactNode {
  return (
    <select
      className="input narrow"
      aria-label={`Role of ${nameOf(user)}`}
      value={user.role}
      onChange={({ target }) =>
        changeAccount(`PUT admin/users/${user.id}/role`, { role: target.value }).catch(showError)
      }
    >
      <Options of={ROLES} />
    </select>
  );
}

function actionsFor(user: Listed, isAdmin: boolean): (Action | false)[] {
  const path = `admin/users/${user.id}`;
  const grave = (label: string, consequence: string, line: string): Action => ({
    label,
    run: () =>
      openForm({
        title: `${label}: ${nameOf(user)}`,
        submit: label,
        isDestructive: true,
        body: <p>{consequence}</p>,
        onSubmit: () => changeAccount(line),
      }),
  });
  const restore = { label: 'Restore', run: () => changeAccount(`POST ${path}/restore`) };
  return [
    { label: 'Show audit trail', run: () => navigate(`/admin/audit?userId=${user.id}`) },
    isAdmin &&
      (user.suspendedAt
        ? restore
        : grave(
            'Suspend',
            'Their sessions end, and their API keys stop until you restore them.',
            `POST ${path}/suspend`,
          )),
    isAdmin &&
      user.mfaEnabled &&
      grave(
        'Turn off two-step',
        'Do this only when you are sure who is asking. Their sessions end.',
        `DELETE ${path}/mfa`,
      ),
    isAdmin &&
      grave(
        'Delete',
        'Projects that only they are in are deleted, and others pass to a member. This cannot be undone.',
        `DELETE ${path}`,
      ),
  ];
}

function invite(): Promise<unknown> {
  return openForm({
    title: 'Invite someone to register',
    submit: 'Send invitation',
    body: <EmailField autoComplete="off" hint="The link lasts 7 days, whatever the registration policy." />,
    onSubmit: (values) => changeAccount('POST admin/invitations', values),
  });
}

function Invitations({ isAdmin }: { isAdmin: boolean }): ReactNode {
  const { invitations } = useAccountRoute<{
    invitations: { id: string; email: string; expiresAt: string }[];
  }>('admin/invitations');
  if (invitations.length === 0) return null;
  return (
    <Section title="Open invitations">
      <Table
        rows={invitations}
        keyOf={({ id }) => id}
        columns={{ Address: ({ email }) => email, Expires: ({ expiresAt }) => <Time at={expiresAt} /> }}
        actions={({ id }) =>
          isAdmin && (
            <Button
              isSmall
              onClick={() => changeAccount(`DELETE admin/invitations/${encodeURIComponent(id)}`)}
            >
              Withdraw
            </Button>
          )
        }
      />
    </Section>
  );
}
