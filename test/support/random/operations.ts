import {
  doTypesOverlap,
  GraphQLNonNull,
  getNamedType,
  getNullableType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
} from 'graphql';

/** The specification wants non-null here, which graphql-js enforces only where the input itself is nullable. */
const typeFor = ({ type, parentType }) => (parentType?.isOneOf ? new GraphQLNonNull(type) : type);

/** An operation that is likely to be valid, with no aliases. */
export function randomOperation(dice, schema) {
  const variables = [];
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && type.name[0] !== '_',
  );

  const pairs = (inputs, depth) =>
    inputs
      .filter((input) => isRequiredArgument(input) || (depth < 2 && dice.chance(0.4)))
      .map((input) => `${input.name}: ${value(typeFor(input), depth)}`)
      .join(', ');
  const args = ({ args }) => `(${pairs(args, 0)})`.replace('()', '');
  function value(type, depth) {
    if (depth > 3 || dice.chance(0.2)) return `$v${variables.push(`$v${variables.length + 1}: ${type}`)}`;
    if (!isNonNullType(type) && dice.chance(0.15)) return 'null';
    const inner = getNullableType(type);
    if (isListType(inner)) return `[${value(inner.ofType, depth + 1)}]`;
    if (isEnumType(inner)) return dice.pick(inner.getValues()).name;
    if (isInputObjectType(inner)) return `{${pairs(Object.values(inner.getFields()), depth + 1)}}`;
    return inner.name === 'Int' ? '1' : '"a"';
  }
  function directives(location) {
    const directive = schema.getDirective('d');
    if (!directive?.locations.includes(location) || dice.chance(0.85)) return '';
    return ` @d${args(directive)}`.repeat(directive.isRepeatable ? 1 + dice.below(2) : 1);
  }
  function selections(type, depth, count = 1 + dice.below(2)) {
    const parts = Array.from({ length: count }, () => {
      const field = dice.pick(Object.values(type.getFields?.() ?? {}));
      if (depth === 0) return '__typename';
      if (!field || dice.chance(0.3)) {
        const other = dice.pick(composites.filter((each) => doTypesOverlap(schema, type, each)));
        return `... on ${other}${directives('INLINE_FRAGMENT')} ${selections(other, depth - 1)}`;
      }
      const result = getNamedType(field.type);
      const inner = isCompositeType(result) ? selections(result, depth - 1) : '';
      return `${field.name}${args(field)}${directives('FIELD')} ${inner}`;
    });
    return `{ ${parts.join(' ')} }`;
  }

  const kind = dice.pick(
    ['query', 'query', 'mutation', 'subscription'].filter((each) => schema.getRootType(each)),
  );
  const body = `${directives(kind.toUpperCase())} ${selections(schema.getRootType(kind), 5, 1)}`;
  return `${kind}${variables.length > 0 ? `(${variables.join(', ')})` : ''}${body}`;
}
