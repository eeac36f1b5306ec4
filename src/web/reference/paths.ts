/** What the docs are of. Unless given, the latest version. */
export type Source = 'draft' | 'published' | number | undefined;

/** Every character of a coordinate is allowed in a path. */
export function referencePath(schemaId: string, coordinate: string | undefined, source: Source): string {
  return `/schemas/${schemaId}/docs${coordinate ? `/${coordinate}` : ''}${source ? `?of=${source}` : ''}`;
}
