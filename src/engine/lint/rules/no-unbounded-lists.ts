import { OperationTypeNode } from 'graphql';
import { fix } from '../../diagnose/diagnostic.ts';
import { findDirective } from '../../model/directives.ts';
import { isList, namedTypeOf } from '../../model/type-references.ts';
import { isComposite, rootOperationOf, type SchemaView } from '../../model/view.ts';
import { hasId, isEnvelope } from '../conventions.ts';
import type { Field, LintRule } from '../rule.ts';

const LIMITS =
  /^(?:first|last|limit|take|top|count|size|max(?:_?(?:results|items|count))?|(?:per_?)?page(?:_?size)?|pagination|paging)$/i;

export const noUnboundedLists: LintRule = {
  name: 'no-unbounded-lists',
  summary: 'A field that lists entities takes a limit.',
  field(field, { schema, report }) {
    const { node, coordinate, owner } = field;
    const item = isList(node.type) && namedTypeOf(node.type);
    if (!item || !isComposite(schema.kindOf(item)) || isEnvelope(owner.name) || isEnvelope(item)) return;
    const operation = rootOperationOf(schema, owner.name);
    // Under another type, a list of plain values is a part of its owner and grows little.
    const canGrow = operation ? operation === OperationTypeNode.QUERY : hasId(schema, item);
    if (!canGrow || isBounded(schema, field)) return;
    const limit = { coordinate, name: 'limit', type: 'Int', defaultValue: '100' };
    const message = `${coordinate} returns every ${item}, however many. Add a limit, or return a connection.`;
    report(node, message, owner.kind === 'object' ? fix('Add a limit', { addArgument: limit }) : undefined);
  },
};

function isBounded(schema: SchemaView, { node }: Field): boolean {
  if (findDirective(node, 'listSize') || findDirective(node, 'deprecated')) return true;
  return (node.arguments ?? []).some(({ name, type }) => {
    const asksByKey = isList(type) && /(?:ids|keys)$/i.test(name.value);
    const nested = schema.kindOf(namedTypeOf(type)) === 'input' ? schema.signaturesOf(namedTypeOf(type)) : [];
    return asksByKey || LIMITS.test(name.value) || nested.some((inner) => LIMITS.test(inner.name));
  });
}
