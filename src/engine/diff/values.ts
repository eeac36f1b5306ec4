import {
  type ConstArgumentNode,
  type ConstObjectFieldNode,
  type ConstValueNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeNode,
} from 'graphql';
import { findNamed } from '../model/lists.ts';
import { namedTypeOf, nullable } from '../model/type-references.ts';
import type { SchemaView } from '../model/view.ts';

/**
 * Prints a value so that equal values read the same, whatever their key order, quoting or notation.
 * With its type known, `1` is also `[1]` for a list and `"1"` for an ID.
 */
export function printCanonical(
  value: ConstValueNode,
  type: TypeNode | undefined,
  schema: SchemaView,
): string {
  if (value.kind === Kind.NULL) return 'null';
  const expected = type && nullable(type);
  const itemType = expected?.kind === Kind.LIST_TYPE ? expected.type : undefined;
  if (itemType || value.kind === Kind.LIST) {
    const items = value.kind === Kind.LIST ? value.values : [value];
    return `[${items.map((item) => printCanonical(item, itemType, schema)).join(', ')}]`;
  }
  const named = type ? namedTypeOf(type) : '';
  switch (value.kind) {
    case Kind.STRING:
      return JSON.stringify(value.value);
    case Kind.INT:
      return named === 'ID' ? `"${value.value}"` : value.value;
    case Kind.FLOAT:
      return String(Number(value.value));
    case Kind.OBJECT:
      return `{${printCanonicalPairs(value.fields, schema.type(named)?.inputFields, schema)}}`;
    default:
      return String(value.value);
  }
}

export function printCanonicalPairs(
  pairs: readonly (ConstArgumentNode | ConstObjectFieldNode)[],
  definitions: readonly InputValueDefinitionNode[] | undefined,
  schema: SchemaView,
): string {
  return pairs
    .map(
      ({ name, value }) =>
        `${name.value}: ${printCanonical(value, findNamed(definitions, name.value)?.type, schema)}`,
    )
    .sort()
    .join(', ');
}
