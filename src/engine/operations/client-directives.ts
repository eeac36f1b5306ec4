import { type DocumentNode, type FieldNode, Kind, visit } from 'graphql';
import type { Outline } from '../model/outline.ts';
import { INTERPOLATED } from './extract.ts';

/** Apollo Client, Relay and urql act on these and take them out, so a server never sees them. */
const CLIENT_DIRECTIVES = new Set(
  `client connection export nonreactive unmask _unmask _optional _required populate
   alias appendEdge appendNode argumentDefinitions arguments catch deleteEdge deleteRecord inline no_inline
   preloadable prependEdge prependNode raw_response_type refetchable relay required throwOnFieldError`.split(
    /\s+/,
  ),
);

/**
 * An operation as the server receives it, so far as that can be told. It is the same object if nothing
 * was taken out. A directive that the schema declares is the server's.
 */
export function asSent(document: DocumentNode, schema: Outline): DocumentNode {
  const isForClient = (name: string): boolean => CLIENT_DIRECTIVES.has(name) && !schema.declares(`@${name}`);
  const isLocal = ({ directives }: FieldNode): boolean =>
    isForClient('client') && (directives?.some(({ name }) => name.value === 'client') ?? false);
  return visit(document, {
    Field: (field) => (isLocal(field) || field.name.value === INTERPOLATED ? null : undefined),
    // A copy, since the operation does not define this variable and must count as altered.
    Variable: (variable) => (variable.name.value === INTERPOLATED ? { ...variable } : undefined),
    Directive: ({ name }) => (isForClient(name.value) ? null : undefined),
  });
}

/** Whether the document selects what cannot be seen here: something interpolated, or a fragment that was not found. */
export function hasUnreadParts(document: DocumentNode): boolean {
  const fragments = new Set(
    document.definitions.map((node) => node.kind === Kind.FRAGMENT_DEFINITION && node.name.value),
  );
  let isFound = false;
  visit(document, {
    Field({ name }) {
      isFound ||= name.value === INTERPOLATED;
    },
    FragmentSpread({ name }) {
      isFound ||= !fragments.has(name.value);
    },
  });
  return isFound;
}
