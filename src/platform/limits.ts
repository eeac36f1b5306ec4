import { AppError } from './errors.ts';

const KIB = 1024;
const MIB = 1024 * KIB;

/** The limits on requests. docs/limits.md gives the reasons. */
export const LIMITS = {
  restBodyBytes: 64 * KIB,
  graphqlBodyBytes: 20 * MIB,
  sdlBytes: 4 * MIB,
  analysedBytes: 16 * MIB,
  returnedBytes: 16 * MIB,
  operationTokens: 5000,
  operationDepth: 15,
  operationAliases: 30,
  operationCost: 100_000,
  pageSize: 100,
  edits: 100,
  clientsPerSchema: 50,
  knownOperationBytes: 4 * MIB,
  annotationsPerSchema: 2000,
  generatorsPerProject: 20,
  generatorBytes: 512 * KIB,
  uploadBytes: 10 * MIB,
  uploadsPerUser: 2000,
  importBytes: 16 * MIB,
  unpackedBytes: 100 * MIB,
  hookBodyBytes: 10 * MIB,
  webhooksPerProject: 20,
  incomingHooksPerSchema: 20,
  artifactKeysPerSchema: 20,
  templateBodyBytes: 11 * MIB,
  templatesPerUser: 100,
  versionsPerTemplate: 500,
  templateBytesPerUser: 1024 * MIB,
  restoreBodyBytes: 20 * MIB,
  draftBytes: 16 * MIB,
  guestsPerDraft: 100,
  apiKeysPerUser: 50,
  passkeysPerUser: 20,
  subscriptionsPerSocket: 100,
  subscriptionBytes: 64 * KIB,
} as const;

export function formatBytes(bytes: number): string {
  const rounded = bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`;
  return `${rounded} (${bytes} bytes)`;
}

/** The error carries the limit's name and value, so that a program need not read the message. */
export function limitExceeded(limit: keyof typeof LIMITS, message: string): AppError {
  return new AppError('LIMIT_EXCEEDED', message, { limit, maximum: LIMITS[limit] });
}
