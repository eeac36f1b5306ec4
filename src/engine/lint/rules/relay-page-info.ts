import { fix } from '../../diagnose/diagnostic.ts';
import { findNamed } from '../../model/lists.ts';
import { printTypeReference } from '../../model/type-references.ts';
import { isSentAsString } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

const FIELDS = {
  hasNextPage: 'Boolean!',
  hasPreviousPage: 'Boolean!',
  startCursor: 'String',
  endCursor: 'String',
};

export const relayPageInfo: LintRule = {
  name: 'relay-page-info',
  summary: '`PageInfo` has `hasNextPage`, `hasPreviousPage`, `startCursor` and `endCursor`.',
  type({ name: coordinate, kind, node, fields }, { schema, report }) {
    if (coordinate !== 'PageInfo' || kind !== 'object') return;
    for (const [name, type] of Object.entries(FIELDS)) {
      const field = findNamed(fields, name);
      if (!field) {
        report(
          node,
          `PageInfo has no ${name} field.`,
          fix(`Add ${name}`, { addField: { coordinate, name, type } }),
        );
        continue;
      }
      const actual = printTypeReference(field.type);
      if (type === 'String' ? isSentAsString(schema, actual) : actual === type) continue;
      const change = fix(`Change the type to ${type}`, { setType: { coordinate: `PageInfo.${name}`, type } });
      report(field, `PageInfo.${name} must be of type ${type}.`, change);
    }
  },
};
