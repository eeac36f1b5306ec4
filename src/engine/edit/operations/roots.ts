import { Kind, OperationTypeNode } from 'graphql';
import { spanOf } from '../../read/parser.ts';
import { membersList } from '../../text/lists.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { insertDefinition, insertItem, plain } from '../insert.ts';
import { prune } from '../prune.ts';
import { writeBlock, writeName } from '../write.ts';

/** Writes out the roots that are so far known only by their names, together with `more`. */
export function declareRoots(draft: Draft, more: readonly string[] = []): boolean {
  const { schema, roots } = draft.outline;
  if (schema.nodes.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) return false;
  const declared = schema.nodes
    .flatMap(({ operationTypes = [] }) => operationTypes)
    .map(({ operation }) => operation);
  const implied = [...roots].filter(([operation]) => !declared.includes(operation));
  const lines = [...implied.map(([operation, type]) => `${operation}: ${type}`), ...more];
  if (lines.length === 0) return false;
  const text = `schema${writeBlock(' {', lines.map(plain), '}', draft.layoutAt(0))}`;
  insertDefinition(draft, text, { before: implied[0]?.[1] });
  draft.commit();
  return true;
}

export function setRoot(draft: Draft, edit: EditOperations['setRoot']): void {
  const operation = Object.values(OperationTypeNode).find((each) => each.toUpperCase() === edit.operation);
  if (!operation) throw new EditError(`"${edit.operation}" is not QUERY, MUTATION or SUBSCRIPTION.`);
  const type = edit.type == null ? undefined : writeName(edit.type);
  const current = draft.outline.roots.get(operation);
  if (current === type) return;
  if (declareRoots(draft, current ? [] : [`${operation}: ${type}`]) && !current) return;

  const { nodes } = draft.outline.schema;
  const entry = nodes
    .flatMap(({ operationTypes = [] }) => operationTypes)
    .find((each) => each.operation === operation);
  const definition = nodes.find(({ kind }) => kind === Kind.SCHEMA_DEFINITION);
  if (entry && type) {
    draft.replace(spanOf(entry.type), type);
  } else if (entry) {
    if (draft.outline.roots.size === 1) throw new EditError('A schema cannot lose its only root.');
    prune(draft, [entry]);
  } else if (definition) {
    const list = membersList(definition, draft.layoutAt(spanOf(definition).start));
    insertItem(draft, list, list.items.length, plain(`${operation}: ${type}`));
  }
}
