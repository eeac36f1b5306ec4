import type { Source } from '../schema/source.tsx';

/** Every character of a coordinate is allowed in a path. */
export function referencePath(schemaId: string, coordinate: string | undefined, source: Source): string {
  return `/schemas/${schemaId}/docs${coordinate ? `/${coordinate}` : ''}${source ? `?of=${source}` : ''}`;
}
