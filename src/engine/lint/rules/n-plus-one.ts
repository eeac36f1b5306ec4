import { OperationTypeNode } from 'graphql';
import { namedTypeOf } from '../../model/type-references.ts';
import { isComposite } from '../../model/view.ts';
import { listSome } from '../../model/words.ts';
import { hasId, itemTypeOf } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const nPlusOne: LintRule = {
  name: 'n-plus-one',
  summary: 'Names the relations under a root list that cost a fetch for each item unless they are batched.',
  wholeSchema({ schema, report }) {
    const query = schema.roots.get(OperationTypeNode.QUERY) ?? '';
    const isRelation = (type: string): boolean => {
      const named = namedTypeOf(type);
      return isComposite(schema.kindOf(named)) && (named.endsWith('Connection') || hasId(schema, named));
    };

    const seen = new Set<string>();
    for (const { name, type } of schema.signaturesOf(query)) {
      const item = itemTypeOf(schema, type);
      if (!item || seen.has(item)) continue;
      seen.add(item);
      const relations = schema.signaturesOf(item).filter((field) => isRelation(field.type));
      if (relations.length === 0) continue;
      const names = listSome(relations.map((field) => field.name));
      const risk = `For each ${item} in ${query}.${name}, a client can ask for ${names}`;
      report(`${query}.${name}`, `${risk}. Batch those loads, as DataLoader does, to avoid N+1 queries.`);
    }
  },
};
