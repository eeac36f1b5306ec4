import type { ReactNode } from 'react';
import { Frame } from '../shell/frame.tsx';
import { Audit } from './audit.tsx';
import { Policy } from './policy.tsx';
import { Users } from './users.tsx';

export default function AdminPage({ section }: { section?: string }): ReactNode {
  return (
    <Frame
      crumbs={[{ label: 'Administration', href: '/admin' }]}
      section={section}
      tabs={{
        '': { label: 'Users', page: <Users /> },
        policy: { label: 'Policy', page: <Policy /> },
        audit: { label: 'Audit trail', page: <Audit /> },
      }}
    />
  );
}
