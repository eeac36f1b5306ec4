import { Kind } from 'graphql';
import { rootOperationOf } from '../../model/view.ts';
import { isDescribed } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const requireDescription: LintRule = {
  name: 'require-description',
  summary: 'Types, directives and the fields of root types have descriptions.',
  type(type, { schema, report }) {
    // An extension has no place for one.
    if (isDescribed(type) || type.node.kind.endsWith('Extension') || rootOperationOf(schema, type.name))
      return;
    report(type.node, `${type.name} has no description.`);
  },
  element({ node, coordinate }, { report }) {
    if (node.kind === Kind.DIRECTIVE_DEFINITION && !isDescribed(node)) {
      report(node, `${coordinate} has no description.`);
    }
  },
  field({ node, coordinate, owner }, { schema, report }) {
    if (rootOperationOf(schema, owner.name) && !isDescribed(node))
      report(node, `${coordinate} has no description.`);
  },
};
