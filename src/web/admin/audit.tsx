import { useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { callSignedIn, useAccountRoute } from '../api/accounts.ts';
import type { User } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Options } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { count, nameOf, sentenceCase } from '../ui/words.ts';
import { useListing } from './listing.ts';

interface AuditEvent {
  id: number;
  type: string;
  outcome: 'success' | 'failure';
  userId: string | null;
  actorId: string | null;
  address: string | null;
  details: Record<string, unknown> | null;
  createdAt: string;
}

const SUBJECTS =
  'account sign_in confirmation session password email mfa passkey phone identity api_key role policy permission invitation member project sandbox';
const TYPES = Object.fromEntries(
  SUBJECTS.split(' ').map((type) => [
    type,
    sentenceCase(type).replace(/^(Mfa|Api)/, (word) => word.toUpperCase()),
  ]),
);

export function Audit(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const filters = Object.fromEntries(parameters);
  const filter = (name: string, value: string): void =>
    setParameters(
      Object.entries({ ...filters, [name]: value }).filter(([, each]) => each),
      { replace: true },
    );
  const { since = '', ...others } = filters;
  // The day begins in the admin's own time zone.
  const events = useListing<AuditEvent>('audit', 'events', {
    ...others,
    since: new Date(`${since}T00:00`).toJSON() ?? '',
  });

  const narrowing = (name: string, value: string | null, label: ReactNode): ReactNode =>
    value && (
      <button type="button" className="link" title="Show only these" onClick={() => filter(name, value)}>
        {label}
      </button>
    );
  return (
    <Page title="Audit trail" about="Who did what to accounts and access. Nobody can alter it." isWide>
      <div className="stack">
        <Failures />
        <div className="row wrap">
          <select
            className="input narrow"
            aria-label="Kind of event"
            value={filters.type ?? ''}
            onChange={({ target }) => filter('type', target.value)}
          >
            <Options of={{ '': 'Any event', ...TYPES }} />
          </select>
          <select
            className="input narrow"
            aria-label="Outcome"
            value={filters.outcome ?? ''}
            onChange={({ target }) => filter('outcome', target.value)}
          >
            <Options of={{ '': 'Any outcome', success: 'Successes', failure: 'Failures' }} />
          </select>
          <label className="row muted">
            Since{' '}
            <input
              type="date"
              className="input narrow"
              max="9999-12-31"
              defaultValue={since}
              onChange={({ target }) => filter('since', target.value)}
            />
          </label>
          {Object.entries({ userId: 'One account', actorId: 'By one person', address: filters.address }).map(
            ([name, label]) =>
              filters[name] && (
                <Button key={name} icon={X} title="Remove this filter" onClick={() => filter(name, '')}>
                  {label}
                </Button>
              ),
          )}
        </div>
        <Table
          {...events}
          keyOf={({ id }) => id}
          columns={{
            When: ({ createdAt }) => <Time at={createdAt} isExact />,
            Event: ({ type, outcome }) => (
              <code className={outcome === 'failure' ? 'toned tone-danger' : ''}>{type}</code>
            ),
            Account: ({ userId }) => narrowing('userId', userId, userId && <UserName id={userId} />),
            By: ({ actorId }) => narrowing('actorId', actorId, actorId && <UserName id={actorId} />),
            Address: ({ address }) => narrowing('address', address, <code>{address}</code>),
            Details: ({ details }) => <Details of={details ?? {}} />,
          }}
          empty="No event matches. Try fewer filters."
        />
      </div>
    </Page>
  );
}

/** The trail holds only ids, so that it keeps nothing personal of a deleted account. */
function UserName({ id }: { id: string }): ReactNode {
  const { data } = useQuery({
    queryKey: ['user', id],
    queryFn: () => callSignedIn<{ user: User }>(`GET admin/users/${id}`),
    staleTime: 'static',
  });
  return (
    <span className="unbroken" title={data?.user.email}>
      {data ? nameOf(data.user) : id.slice(0, 8)}
    </span>
  );
}

/** Ids are cut short, and whole in the tooltip. */
function Details({ of }: { of: Record<string, unknown> }): ReactNode {
  const facts = Object.entries(of).flatMap(([name, value]) =>
    value === false || value === null
      ? []
      : `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  return (
    <span className="hint" title={facts.join('\n')}>
      {facts.join(', ').replace(/([\da-f]{8})[\da-f-]{28,}/g, '$1…')}
    </span>
  );
}

function Failures(): ReactNode {
  const { total, byType } = useAccountRoute<{ total: number; byType: Record<string, number> }>(
    'admin/audit/failures',
  );
  const kinds = Object.entries(byType).flatMap(([type, amount]) => (amount > 0 ? `${amount} ${type}` : []));
  return (
    total > 0 && (
      <Notice tone="warning">
        {count(total, 'failure')} in the last day: {kinds.join(', ')}.
      </Notice>
    )
  );
}
