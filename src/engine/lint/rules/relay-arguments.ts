import { fix } from '../../diagnose/diagnostic.ts';
import { findNamed } from '../../model/lists.ts';
import { isList, namedTypeOf, printTypeReference } from '../../model/type-references.ts';
import { isConnection, isSentAsString } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const relayArguments: LintRule = {
  name: 'relay-arguments',
  summary: 'A field that returns a connection takes `first` and `after`, or `last` and `before`.',
  field({ node, coordinate, owner }, { schema, report }) {
    if (isList(node.type) || !isConnection(schema, namedTypeOf(node.type))) return;
    const [first, after, last, before] = ['first', 'after', 'last', 'before'].map((name) =>
      findNamed(node.arguments, name),
    );
    if (!(first && after) && !(last && before)) {
      const additions = [
        ...(first ? [] : [{ addArgument: { coordinate, name: 'first', type: 'Int' } }]),
        ...(after ? [] : [{ addArgument: { coordinate, name: 'after', type: 'String' } }]),
      ];
      const message = `${coordinate} returns a connection, but takes neither first and after nor last and before.`;
      report(node, message, owner.kind === 'object' ? fix('Add first and after', ...additions) : undefined);
    }
    for (const count of [first, last]) {
      if (!count || /^(?:Int|\w+Int)!?$/.test(printTypeReference(count.type))) continue;
      report(count, `${coordinate}(${count.name.value}:) must be an Int.`);
    }
    for (const cursor of [after, before]) {
      if (!cursor || isSentAsString(schema, printTypeReference(cursor.type))) continue;
      report(
        cursor,
        `${coordinate}(${cursor.name.value}:) must be a String, or a scalar that is sent as one.`,
      );
    }
  },
};
