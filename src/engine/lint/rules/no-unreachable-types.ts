import { OperationTypeNode } from 'graphql';
import { fix } from '../../diagnose/diagnostic.ts';
import { SCHEMA_KEY } from '../../model/outline.ts';
import { isServerName } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

/** A gateway reaches these types through other subgraphs. */
const isEntity = (uses: readonly string[]): boolean =>
  uses.includes('@key') || uses.includes('@federation__key');

export const noUnreachableTypes: LintRule = {
  name: 'no-unreachable-types',
  summary: 'Every type can be reached from a root type or a directive.',
  wholeSchema({ schema, usesOf, report }) {
    const types = schema.typeNames();
    const entities = types.filter((name) => isEntity(usesOf(name)) || isServerName(name));
    if (!schema.roots.has(OperationTypeNode.QUERY) && entities.length === 0) return;

    const reached = new Set([SCHEMA_KEY, ...schema.roots.values(), ...schema.directiveNames(), ...entities]);
    for (const name of reached) {
      for (const used of usesOf(name)) reached.add(used);
      if (schema.kindOf(name) === 'interface')
        for (const subtype of schema.subtypesOf(name)) reached.add(subtype);
    }
    for (const coordinate of types) {
      if (reached.has(coordinate)) continue;
      const removal = fix(`Remove ${coordinate}`, { remove: { coordinate, cascade: true } });
      report(coordinate, `No operation can reach ${coordinate}.`, removal);
    }
  },
};
