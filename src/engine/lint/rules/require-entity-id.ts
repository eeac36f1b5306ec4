import { OperationTypeNode } from 'graphql';
import { fix } from '../../diagnose/diagnostic.ts';
import { namedTypeOf } from '../../model/type-references.ts';
import { rootOperationOf } from '../../model/view.ts';
import { hasId, isEnvelope, isServerName, itemTypeOf } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const requireEntityId: LintRule = {
  name: 'require-entity-id',
  summary: 'An object that the query root returns has an `id`, by which clients cache it.',
  wholeSchema({ schema, usesOf, report }) {
    const fields = schema.signaturesOf(schema.roots.get(OperationTypeNode.QUERY) ?? '');
    for (const name of new Set(fields.map(({ type }) => itemTypeOf(schema, type) ?? namedTypeOf(type)))) {
      if (schema.kindOf(name) !== 'object' || isEnvelope(name) || isServerName(name)) continue;
      if (rootOperationOf(schema, name) || hasId(schema, name) || usesOf(name).includes('@key')) continue;
      const before = schema.signaturesOf(name)[0]?.name;
      const addition = fix('Add id: ID!', {
        addField: { coordinate: name, name: 'id', type: 'ID!', before },
      });
      report(name, `${name} has no id, so clients cannot keep one copy of it in their caches.`, addition);
    }
  },
};
