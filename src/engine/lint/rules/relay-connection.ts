import { fix } from '../../diagnose/diagnostic.ts';
import { findNamed } from '../../model/lists.ts';
import { isList, printTypeReference } from '../../model/type-references.ts';
import { isConnection } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const relayConnection: LintRule = {
  name: 'relay-connection',
  summary: 'A `…Connection` has a list of `edges` and `pageInfo: PageInfo!`.',
  type({ name, node, fields }, { schema, report }) {
    if (!isConnection(schema, name)) return;
    const edges = findNamed(fields, 'edges');
    if (!edges) report(node, `The connection ${name} has no edges field.`);
    else if (!isList(edges.type)) report(edges, `${name}.edges must be a list of edges.`);

    const pageInfo = findNamed(fields, 'pageInfo');
    const type = 'PageInfo!';
    const canFix = schema.kindOf('PageInfo') === 'object';
    if (!pageInfo) {
      const addition = fix('Add pageInfo', { addField: { coordinate: name, name: 'pageInfo', type } });
      report(node, `The connection ${name} has no pageInfo field.`, canFix ? addition : undefined);
    } else if (printTypeReference(pageInfo.type) !== type) {
      const change = fix(`Change the type to ${type}`, { setType: { coordinate: `${name}.pageInfo`, type } });
      report(pageInfo, `${name}.pageInfo must be of type ${type}.`, canFix ? change : undefined);
    }
  },
};
