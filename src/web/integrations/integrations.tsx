import type { ReactNode } from 'react';
import { isOwner } from '../projects/project.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Page } from '../ui/section.tsx';
import { Gateways } from './gateways.tsx';
import { Git } from './git.tsx';
import { IncomingHooks } from './incoming-hooks.tsx';

export default function Integrations({ schema }: { schema: OpenSchema }): ReactNode {
  const canManage = isOwner(schema.project);
  return (
    <Page
      title="Integrations"
      about={!canManage && 'An owner sets these up, and sees the keys for gateways and the incoming hooks.'}
    >
      <Git schema={schema} />
      {canManage && <Gateways schema={schema} />}
      {canManage && <IncomingHooks schemaId={schema.id} />}
    </Page>
  );
}
