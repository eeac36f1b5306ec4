import { OperationTypeNode } from 'graphql';
import { topElement } from '../../model/elements.ts';
import { printTypeReference } from '../../model/type-references.ts';
import { rootOperationOf } from '../../model/view.ts';
import type { TypeKind } from '../../read/definition.ts';
import { itemTypeOf, renaming } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

// `Type` is not here: a `ProductType` is usually a type of product.
const ON_TYPES: Partial<Record<TypeKind, RegExp>> = {
  interface: /^I(?=[A-Z][a-z])|^Interface(?=[A-Z])|(?<=.)Interface$/,
  enum: /^Enum(?=[A-Z])|(?<=.)Enum$/,
  union: /^Union(?=[A-Z])|(?<=.)Union$/,
};

const ON_ROOT_FIELDS: Record<OperationTypeNode, RegExp> = {
  [OperationTypeNode.QUERY]: /^(?:get|list|fetch)(?=[A-Z])|(?<=.)Query$/,
  [OperationTypeNode.MUTATION]: /^mutation(?=[A-Z])|(?<=.)Mutation$/,
  [OperationTypeNode.SUBSCRIPTION]: /^subscription(?=[A-Z])|(?<=.)Subscription$/,
};

export const noNeedlessAffixes: LintRule = {
  name: 'no-needless-affixes',
  summary: 'A name does not repeat what the schema says already, as in `Query.getUser` or `RoleEnum`.',
  type({ name, kind, node }, { schema, report }) {
    const pattern = ON_TYPES[kind];
    const affix = pattern?.exec(name)?.[0];
    if (!pattern || !affix) return;
    report(
      node,
      `${name} does not need "${affix}".`,
      renaming(schema, topElement(node), name.replace(pattern, '')),
    );
  },
  field(field, { schema, report }) {
    const operation = rootOperationOf(schema, field.owner.name);
    const pattern = operation && ON_ROOT_FIELDS[operation];
    const affix = pattern?.exec(field.name)?.[0];
    // In `listPrice` it is no verb.
    if (!pattern || !affix || (affix === 'list' && !itemTypeOf(schema, printTypeReference(field.node.type))))
      return;
    const rest = field.name
      .replace(pattern, '')
      .replace(/^[A-Z]+?(?=[A-Z]?[a-z]|$)/, (start) => start.toLowerCase());
    report(field.node, `${field.coordinate} does not need "${affix}".`, renaming(schema, field, rest));
  },
};
