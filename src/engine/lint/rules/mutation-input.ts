import { OperationTypeNode } from 'graphql';
import { namedTypeOf } from '../../model/type-references.ts';
import { rootOperationOf } from '../../model/view.ts';
import type { LintRule } from '../rule.ts';

const MOST_LOOSE_ARGUMENTS = 2;

export const mutationInput: LintRule = {
  name: 'mutation-input',
  summary: 'A mutation with more than two plain arguments takes an input object in their place.',
  field({ node, coordinate, owner }, { schema, report }) {
    if (rootOperationOf(schema, owner.name) !== OperationTypeNode.MUTATION) return;
    const loose = node.arguments?.filter(({ type }) => schema.kindOf(namedTypeOf(type)) !== 'input') ?? [];
    if (loose.length <= MOST_LOOSE_ARGUMENTS) return;
    report(
      node,
      `${coordinate} takes ${loose.length} plain arguments. One input object needs only one variable.`,
    );
  },
};
