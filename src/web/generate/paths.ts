import type { Target } from '../../engine/generate/targets.ts';
import type { Source } from '../schema/source.tsx';

export function generatePath(schemaId: string, target: Target, source: Source, generator?: string): string {
  const query = new URLSearchParams({
    ...(generator && { generator }),
    ...(source && { of: String(source) }),
  });
  return `/schemas/${schemaId}/generate/${target}${query.size > 0 ? `?${query}` : ''}`;
}
