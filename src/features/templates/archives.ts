import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { Bucket } from '../../platform/bucket.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { contentsOf } from './releases.ts';
import type { Release } from './tables.ts';

export const keyOf = ({ name, id }: Pick<Release, 'name' | 'id'>): string => `templates/${name}/${id}.tar.gz`;

/** Exactly what was published. */
export async function readArchive(scope: Scope, release: Release): Promise<Uint8Array> {
  const { archive } = await contentsOf(scope, release);
  const bytes = archive ? Buffer.from(archive, 'base64') : await new Bucket(scope).read(keyOf(release));
  if (bytes && createHash('sha256').update(bytes).digest('hex') === release.checksum) return bytes;
  const fault = bytes ? 'does not match its checksum' : 'is missing';
  scope.logger.error("A template's archive is unusable", fault, { key: keyOf(release) });
  throw new AppError(
    'UNAVAILABLE',
    `The stored archive of ${release.name} ${release.version} ${fault}. Tell the operator.`,
  );
}
