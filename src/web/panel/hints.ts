import { graphql, mutate, type ResultOf, request } from '../api/graphql.ts';

const HINTS = graphql(`
  query ($id: ID!, $after: String) {
    schema(id: $id) { resolverHints(first: 100, after: $after) { nodes { coordinate source table endpoint notes } pageInfo { hasNextPage endCursor } } }
  }
`);
export const SET_HINT = graphql(
  `mutation ($input: SetResolverHintInput!) { setResolverHint(input: $input) { id } }`,
);
export const REMOVE_HINT = graphql(
  `mutation ($input: RemoveResolverHintInput!) { removeResolverHint(input: $input) { id } }`,
);

export type Hint = NonNullable<ResultOf<typeof HINTS>['schema']>['resolverHints']['nodes'][number];

export async function loadHints(id: string, after: string | null = null): Promise<Hint[]> {
  const { nodes = [], pageInfo } = (await request(HINTS, { id, after })).schema?.resolverHints ?? {};
  return pageInfo?.hasNextPage ? [...nodes, ...(await loadHints(id, pageInfo.endCursor))] : nodes;
}

/** After a save, moves the hints of the fields and types that it renamed. One that cannot move stays where it was. */
export async function carryHints(
  schemaId: string,
  changes: readonly { coordinate: string; renamedTo: string | null }[],
): Promise<void> {
  const renames = new Map(
    changes.flatMap(({ coordinate, renamedTo }) => (renamedTo ? [[coordinate, renamedTo] as const] : [])),
  );
  const hints = renames.size > 0 ? await loadHints(schemaId) : [];
  for (const hint of hints) {
    const to =
      renames.get(hint.coordinate) ?? hint.coordinate.replace(/^\w+/, (type) => renames.get(type) ?? type);
    if (hints.some(({ coordinate }) => coordinate === to)) continue;
    await mutate(SET_HINT, { ...hint, schemaId, coordinate: to });
    await mutate(REMOVE_HINT, { schemaId, coordinate: hint.coordinate });
  }
}
