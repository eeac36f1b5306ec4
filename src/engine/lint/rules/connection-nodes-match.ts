import { fix } from '../../diagnose/diagnostic.ts';
import { namesOf } from '../../model/lists.ts';
import { namedTypeOf, printTypeReference } from '../../model/type-references.ts';
import { isComposite, type SchemaView } from '../../model/view.ts';
import { pascalCase, singularsOf, wordsOf } from '../../model/words.ts';
import { isConnection, nodeTypeOf } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const connectionNodesMatch: LintRule = {
  name: 'connection-nodes-match',
  summary: 'A connection holds what its field is named after, and the same in `nodes` as in `edges`.',
  field({ name, node, coordinate, owner }, { schema, report }) {
    const returned = namedTypeOf(node.type);
    if (name === 'nodes' && isConnection(schema, owner.name)) {
      const inEdges = nodeTypeOf(schema, owner.name);
      if (inEdges !== returned)
        report(node, `${coordinate} holds ${returned}, but the edges hold ${inEdges}.`);
    }
    if (!isConnection(schema, returned)) return;

    const promised = typeNamedBy(schema, name);
    const actual = promised && nodeTypeOf(schema, returned);
    if (!promised || !actual || areAkin(schema, promised, actual)) return;
    const right = [promised, pascalCase(wordsOf(name))]
      .map((stem) => `${stem}Connection`)
      .find((type) => isConnection(schema, type) && nodeTypeOf(schema, type) === promised);
    const type = printTypeReference(node.type).replace(returned, right ?? '');
    report(
      node,
      `${coordinate} returns ${returned}, whose nodes are ${actual} and not ${promised}.`,
      right ? fix(`Return ${right}`, { setType: { coordinate, type } }) : undefined,
    );
  },
};

/** `Category` for `categories` or `allCategories`, if the schema has that type. */
function typeNamedBy(schema: SchemaView, field: string): string | undefined {
  const words = wordsOf(field.replace(/^(?:all|my|list|get)(?=[A-Z])|Connection$/g, ''));
  return singularsOf(words.at(-1) ?? '')
    .map((singular) => pascalCase([...words.slice(0, -1), singular]))
    .find((type) => isComposite(schema.kindOf(type)));
}

/** `Order.products` may well hold `OrderProduct`, or a type that implements `Product`. */
function areAkin(schema: SchemaView, promised: string, actual: string): boolean {
  if (actual.includes(promised) || promised.includes(actual)) return true;
  const covers = (wide: string, narrow: string): boolean =>
    namesOf(schema.type(wide)?.members).includes(narrow) ||
    namesOf(schema.type(narrow)?.interfaces).includes(wide);
  return covers(promised, actual) || covers(actual, promised);
}
