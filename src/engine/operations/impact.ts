import type { GraphQLError } from 'graphql';
import type { Change } from '../diff/change.ts';
import { addTo } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { isUsedIn } from '../model/search.ts';
import { spanOf } from '../read/parser.ts';
import type { Position } from '../read/source.ts';
import { affectsTest } from './affects.ts';
import { asSent, hasUnreadParts } from './client-directives.ts';
import { type Client, type KnownOperation, operationsOf } from './known-operations.ts';
import { usageOf } from './usage.ts';
import { OperationValidator } from './validator.ts';

export interface OperationProblem extends Position {
  message: string;
}

export interface InvalidOperation extends Position {
  client: string | null;
  name: string;
  /** False when the earlier schema had the same problems with it, so that the change is not to blame. */
  isNewlyBroken: boolean;
  problems: OperationProblem[];
}

export interface Impact {
  operationCount: number;
  invalid: InvalidOperation[];
  /** For each breaking or dangerous change that affects any, the operations' names. */
  affected: Map<Change, string[]>;
}

/** Without an earlier schema, every invalid operation counts as newly broken. */
export function assessImpact(
  clients: readonly Client[],
  before: Outline | undefined,
  after: Outline,
  changes: readonly Change[],
): Impact {
  const impact: Impact = { operationCount: 0, invalid: [], affected: new Map() };
  const earlier = before && new OperationValidator(before);
  const later = new OperationValidator(after);
  const isSubgraph =
    clients.some(({ files }) => files.length > 0) && ['@key', '@link'].some((sign) => isUsedIn(after, sign));
  const tests = changes
    .filter(({ level }) => level !== 'SAFE')
    .map((change) => ({ change, affects: affectsTest(change, after) }));

  for (const client of clients) {
    for (const operation of operationsOf(client)) {
      if (!operation.isFragment) impact.operationCount++;
      const document = asSent(operation.document, before ?? after);
      const isExcerpt = operation.isFragment || document !== operation.document;
      const errors = later.errorsIn(document, { isExcerpt });
      const old = errors.length > 0 ? earlier?.errorsIn(document, { hideSuggestions: true, isExcerpt }) : [];
      const known = new Set(old?.map(identityOf));
      const fresh = errors.filter((error) => !known.has(identityOf(error)));
      const isNewlyBroken = fresh.length > 0;
      if (errors.length > 0) {
        const problems = (isNewlyBroken ? fresh : errors).map((error) => problemOf(error, operation));
        impact.invalid.push({
          client: client.name,
          name: operation.name,
          ...operation.position,
          isNewlyBroken,
          problems,
        });
      }

      if (!earlier || tests.length === 0) continue;
      const usage = usageOf(document, earlier.schema);
      // In a subgraph, a field that it lacks may lead through another subgraph to any of its entities.
      const isPartlyUnread = hasUnreadParts(operation.document) || (usage.hasUnknownFields && isSubgraph);
      const label = `${client.name ? `${client.name}/` : ''}${operation.name}${isPartlyUnread ? ' (partly unread)' : ''}`;
      for (const { change, affects } of tests) {
        if (isPartlyUnread || affects(usage, isNewlyBroken)) addTo(impact.affected, change, label);
      }
    }
  }
  return impact;
}

/** The same problem under both schemas, although its suggestions and the names of types in it may differ. */
function identityOf({ message, nodes = [] }: GraphQLError): string {
  return `${message.split(' ', 2)} ${nodes.map((node) => spanOf(node).start)}`;
}

function problemOf(
  { message, nodes }: GraphQLError,
  { position, positionAt }: KnownOperation,
): OperationProblem {
  const offset = nodes?.[0] && spanOf(nodes[0]).start;
  return { message, ...(offset === undefined ? position : positionAt(offset)) };
}
