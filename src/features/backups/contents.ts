import type { OutsideData } from '../../platform/outside-data.ts';
import type { SealedColumn } from '../../platform/resealing.ts';
import { sealedTickets, sealedTotpKeys } from '../accounts/index.ts';
import { draftsInBackups } from '../drafts/index.ts';
import { sealedCredentials } from '../git/index.ts';
import { sealedHookSecrets } from '../hooks/index.ts';
import { sandboxesInBackups } from '../sandbox/index.ts';
import { archivesInBackups } from '../templates/index.ts';
import { uploadsInBackups } from '../uploads/index.ts';
import { sealedEndpoints } from '../webhooks/index.ts';

/** Of a backup's parts. A release must go on reading every earlier one. */
export const BACKUP_FORMAT = 1;

/** These are about the running instance and not its content. Every other table is backed up, also one that is added later. */
export const PASSING_TABLES = [
  'counters',
  'd1_migrations',
  'event_listeners',
  'messages',
  'revocations',
  'sessions',
  'socket_holders',
  'transfers',
];

export const OUTSIDE_DATA: OutsideData[] = [
  draftsInBackups,
  sandboxesInBackups,
  uploadsInBackups,
  archivesInBackups,
];

/** A backup has these opened, so that it can be restored under other ENCRYPTION_KEYS. */
export const SEALED_COLUMNS: SealedColumn[] = [
  sealedTotpKeys,
  sealedTickets,
  sealedEndpoints,
  sealedHookSecrets,
  sealedCredentials,
];
