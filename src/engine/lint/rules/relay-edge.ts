import { fix } from '../../diagnose/diagnostic.ts';
import { namedTypeOf } from '../../model/type-references.ts';
import { fieldTypeOf, isConnection, isSentAsString } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const relayEdge: LintRule = {
  name: 'relay-edge',
  summary: "A connection's edge has one `node` and a `cursor` that is a scalar.",
  field({ name, node, coordinate, owner }, { schema, report }) {
    if (name !== 'edges' || !isConnection(schema, owner.name)) return;
    const edge = namedTypeOf(node.type);
    const kind = schema.kindOf(edge);
    if (kind !== 'object') {
      if (kind) report(node, `${coordinate} must be a list of objects, and ${edge} is not one.`);
      return;
    }

    const item = fieldTypeOf(schema, edge, 'node');
    if (!item) report(node, `The edge type ${edge} has no node field.`);
    else if (item.startsWith('[')) report(node, `${edge}.node must be one item, not a list.`);

    const cursor = fieldTypeOf(schema, edge, 'cursor');
    if (!cursor) {
      const addition = fix('Add cursor', { addField: { coordinate: edge, name: 'cursor', type: 'String!' } });
      report(node, `The edge type ${edge} has no cursor field.`, addition);
    } else if (!isSentAsString(schema, cursor)) {
      report(node, `${edge}.cursor must be a String, or a scalar that is sent as one.`);
    }
  },
};
