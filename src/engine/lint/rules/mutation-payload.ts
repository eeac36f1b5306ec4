import { OperationTypeNode } from 'graphql';
import { namedTypeOf } from '../../model/type-references.ts';
import { rootOperationOf } from '../../model/view.ts';
import type { LintRule } from '../rule.ts';

export const mutationPayload: LintRule = {
  name: 'mutation-payload',
  summary: 'A mutation returns an object, which can gain fields later.',
  field({ node, coordinate, owner }, { schema, report }) {
    if (rootOperationOf(schema, owner.name) !== OperationTypeNode.MUTATION) return;
    const returned = namedTypeOf(node.type);
    const kind = schema.kindOf(returned);
    if (kind !== 'scalar' && kind !== 'enum') return;
    report(
      node,
      `${coordinate} returns ${returned}. A payload object could gain fields without breaking clients.`,
    );
  },
};
