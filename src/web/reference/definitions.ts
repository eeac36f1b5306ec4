import { useQuery } from '@tanstack/react-query';
import type { Definitions } from '../../engine/language/definitions.ts';
import { withEngine } from '../analysis/engine.ts';
import { queryClient } from '../api/cache.ts';
import { versionText } from '../schema/version-text.ts';

/** Undefined while it loads, and for no version. */
export function useDefinitions(schemaId: string, version: number | undefined): Definitions | undefined {
  return useQuery({
    queryKey: ['definitions', schemaId, version],
    enabled: version !== undefined,
    staleTime: 'static',
    throwOnError: true,
    async queryFn(): Promise<Definitions> {
      const text = await queryClient.fetchQuery(versionText(schemaId, version as number));
      const update = await withEngine((engine) => engine.read(text));
      return new Map(update?.changed.map((definition) => [definition.coordinate, definition]));
    },
  }).data;
}
