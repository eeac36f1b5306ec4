import type { ReactNode } from 'react';
import { useAccountRoute, useSignInOptions } from '../api/accounts.ts';
import { useProviderNews } from '../sign-in/provider-news.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { callConfirmed, changeAccount } from './change.tsx';

export function Identities(): ReactNode {
  const { providers } = useSignInOptions();
  const { identities } = useAccountRoute<{ identities: { provider: string; email: string | null }[] }>(
    'identities',
  );
  const news = useProviderNews();
  // A linked provider that has since been turned off can still be unlinked.
  const ids = new Set([...providers.map(({ id }) => id), ...identities.map(({ provider }) => provider)]);
  const linked = (id: string) => identities.find(({ provider }) => provider === id);
  if (ids.size === 0) return null;

  const link = async (id: string): Promise<void> =>
    location.assign(
      (await callConfirmed<{ url: string }>(`POST ${id}/link`, { returnTo: location.pathname })).url,
    );
  return (
    <Section title="Providers" about="Other accounts that sign you in here.">
      {news.has('error') && <Notice tone="danger">{news.get('message')}</Notice>}
      <Table
        rows={[...ids]}
        keyOf={String}
        columns={{
          Provider: (id) => providers.find((provider) => provider.id === id)?.name ?? id,
          Account: (id) =>
            linked(id) ? (linked(id)?.email ?? 'Linked') : <span className="muted">Not linked</span>,
        }}
        actions={(id) => (
          <Button isSmall onClick={() => (linked(id) ? changeAccount(`DELETE identities/${id}`) : link(id))}>
            {linked(id) ? 'Unlink' : 'Link'}
          </Button>
        )}
      />
    </Section>
  );
}
