import { reach } from '../../platform/durable-objects.ts';
import type { OutsideData } from '../../platform/outside-data.ts';
import type { Scope } from '../../platform/scope.ts';
import type { SandboxRoom } from './room.ts';
import { sandboxes } from './tables.ts';

export function roomOf({ env }: Scope, { id }: { id: string }): DurableObjectStub<SandboxRoom> {
  return (env.SANDBOXES as unknown as DurableObjectNamespace<SandboxRoom>).getByName(id);
}

export const sandboxesInBackups: OutsideData = {
  folder: 'sandboxes',
  table: sandboxes,
  where: 'schema_id is not null',
  read: (scope, row, position) => reach(scope, 'sandbox', async () => roomOf(scope, row).dump(position)),
  write: (scope, row, bytes, position) =>
    reach(scope, 'sandbox', async () => roomOf(scope, row).restore(bytes, position === 0)),
};
