import { type ConstArgumentNode, type ConstObjectFieldNode, type ConstValueNode, Kind } from 'graphql';

/** Prints a value so that equal values read the same, whatever their key order, quoting or notation. */
export function printCanonical(value: ConstValueNode): string {
  switch (value.kind) {
    case Kind.NULL:
      return 'null';
    case Kind.STRING:
      return JSON.stringify(value.value);
    case Kind.FLOAT:
      return String(Number(value.value));
    case Kind.LIST:
      return `[${value.values.map(printCanonical).join(', ')}]`;
    case Kind.OBJECT:
      return `{${printCanonicalPairs(value.fields)}}`;
    default:
      return String(value.value);
  }
}

export function printCanonicalPairs(pairs: readonly (ConstArgumentNode | ConstObjectFieldNode)[]): string {
  return pairs
    .map(({ name, value }) => `${name.value}: ${printCanonical(value)}`)
    .sort()
    .join(', ');
}
