import { type DocumentNode, type FieldNode, visit } from 'graphql';
import type { Outline } from '../model/outline.ts';

/** Apollo Client, Relay and urql act on these and take them out, so a server never sees them. */
const CLIENT_DIRECTIVES = new Set(
  `client connection export nonreactive unmask _unmask _optional _required populate
   alias appendEdge appendNode argumentDefinitions arguments catch deleteEdge deleteRecord inline no_inline
   preloadable prependEdge prependNode raw_response_type refetchable relay required throwOnFieldError`.split(
    /\s+/,
  ),
);

/** An operation as the server receives it. A directive that the schema declares is the server's. */
export function asSent(document: DocumentNode, schema: Outline): DocumentNode {
  const isForClient = (name: string): boolean => CLIENT_DIRECTIVES.has(name) && !schema.declares(`@${name}`);
  const isLocal = ({ directives }: FieldNode): boolean =>
    isForClient('client') && (directives?.some(({ name }) => name.value === 'client') ?? false);
  return visit(document, {
    Field: (field) => (isLocal(field) ? null : undefined),
    Directive: ({ name }) => (isForClient(name.value) ? null : undefined),
  });
}
