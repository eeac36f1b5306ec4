import {
  type ASTNode,
  type GraphQLError,
  type GraphQLNamedType,
  GraphQLObjectType,
  GraphQLSchema,
  Kind,
  type OperationTypeNode,
  validateSchema,
} from 'graphql';
import { BUILT_IN_SCALARS, isBuiltIn } from '../model/built-ins.ts';
import { isSubType } from '../model/lazy-schema.ts';
import type { MergedSchema } from '../model/merged.ts';
import { TypeFactory } from '../model/type-factory.ts';
import type { SchemaView } from '../model/view.ts';
import { spanOf } from '../read/parser.ts';
import type { Finding } from './diagnostic.ts';

interface Rule {
  name: string;
  pattern: RegExp;
  /** Of the error's nodes, the first is at fault and not the last. */
  blamesFirst?: boolean;
}

// graphql-js gives these errors no code, so they are told apart by message; a test has a case for each.
const RULES: readonly Rule[] = [
  { name: 'deprecated-implementation', pattern: /is not deprecated, so/, blamesFirst: true },
  { name: 'distinct-root-types', pattern: /^All root types must be different/ },
  { name: 'valid-default-values', pattern: /^\S+ has invalid default|^Invalid circular/, blamesFirst: true },
  { name: 'root-types', pattern: /^\w+ root type must be/ },
  { name: 'reserved-names', pattern: /must not begin with "__"/ },
  { name: 'non-empty-types', pattern: /must define one or more/ },
  { name: 'input-and-output-types', pattern: /must be (Input|Output) Type/ },
  { name: 'required-not-deprecated', pattern: /^Required .* cannot be deprecated/, blamesFirst: true },
  {
    name: 'interface-implementation',
    pattern: /^Interface field|^Type \w+ [a-z ]+ implement |not be required type/,
  },
  { name: 'union-members', pattern: /^Union type/ },
  { name: 'one-of-fields', pattern: /^OneOf input field/ },
  { name: 'finite-inputs', pattern: /cannot be provided a finite value/ },
];

const OTHER: Rule = { name: 'valid-schema', pattern: /./ };
const WRONG_KIND = /must only implement Interface|can only include Object|root type must be Object/;

const ANY_QUERY = new GraphQLObjectType({ name: 'Query', fields: {} });
const EMPTY = Object.assign(new GraphQLSchema({}), {
  getQueryType: () => ANY_QUERY,
  getRootType: () => undefined,
  getDirectives: () => [],
  getTypeMap: () => ({}),
  isSubType,
});

/** What graphql-js's validator is to take for the whole schema. It follows references from there by itself. */
type Part = (types: TypeFactory) => Partial<GraphQLSchema>;

/** The checks that need types linked up: interfaces, unions, defaults. `key` is a type or an `@directive`. */
export function checkLinks(view: SchemaView, key: string, nodes: readonly ASTNode[]): Finding[] {
  if (key.startsWith('@')) {
    const part: Part = (types) => ({ getDirectives: () => [types.directive(key.slice(1)) ?? []].flat() });
    return validate(view, part, nodes);
  }
  if (!isBuiltIn(key)) return validate(view, typesPart([key]), nodes);

  // graphql-js silently puts the built-in scalar in the place of a type with its name.
  const message = `${key} is a built-in scalar, and cannot be the name of another type.`;
  return nodes
    .filter(({ kind }) => BUILT_IN_SCALARS.has(key) && !kind.startsWith('Scalar'))
    .map((node) => ({ rule: 'reserved-names', message, node }));
}

/** The one check that spans many types. `names` must include every input type that they require. */
export function checkInputCycles(view: SchemaView, names: readonly string[]): Finding[] {
  return validate(view, typesPart(names)).filter(
    ({ rule }) => rule === 'finite-inputs' || rule === OTHER.name,
  );
}

export function checkRoots(view: SchemaView, { nodes }: MergedSchema): Finding[] {
  const part: Part = (types) => ({
    getRootType(operation: OperationTypeNode) {
      const name = view.roots.get(operation);
      return name ? (types.described(name) as GraphQLObjectType) : undefined;
    },
    astNode: nodes.find((node) => node.kind === Kind.SCHEMA_DEFINITION),
    extensionASTNodes: nodes.filter((node) => node.kind === Kind.SCHEMA_EXTENSION),
  });
  return validate(view, part);
}

function typesPart(names: readonly string[]): Part {
  return (types) => {
    const typeMap: Record<string, GraphQLNamedType> = Object.create(null);
    for (const name of names) typeMap[name] = types.described(name);
    return { getTypeMap: () => typeMap };
  };
}

/** With `within`, only the errors that point into those nodes. */
function validate(view: SchemaView, part: Part, within?: readonly ASTNode[]): Finding[] {
  const isOwn = (node: ASTNode): boolean =>
    within?.some((own) => spanOf(own).start <= spanOf(node).start && spanOf(node).end <= spanOf(own).end) ??
    true;
  // A type that is not defined is reported as such, and not again for the kind of its stand-in.
  const isAboutStandIn = ({ message, nodes = [] }: GraphQLError): boolean =>
    WRONG_KIND.test(message) &&
    nodes.some((node) => node.kind === Kind.NAMED_TYPE && !view.kindOf(node.name.value));

  try {
    return errorsOf(view, part).flatMap((error) => {
      const { message } = error;
      const { name, blamesFirst } = RULES.find(({ pattern }) => pattern.test(message)) ?? OTHER;
      const node = error.nodes?.filter(isOwn).at(blamesFirst ? 0 : -1);
      const isChecksOwn = !within || (node && name !== 'finite-inputs');
      return isChecksOwn && !isAboutStandIn(error) ? { rule: name, message, node } : [];
    });
  } catch (error) {
    // graphql-js follows chains of input types by recursion.
    if (!(error instanceof RangeError)) throw error;
    const message = 'Input types refer to one another in a chain that is too long to check.';
    return [{ rule: OTHER.name, message, node: within?.[0] }];
  }
}

/**
 * graphql-js throws when a default value reaches an output type where an input belongs. Then null stands in
 * for the defaults, so that the mistake itself gets reported.
 */
function errorsOf(view: SchemaView, part: Part): readonly GraphQLError[] {
  const run = (types: TypeFactory) => validateSchema(Object.assign(Object.create(EMPTY), part(types)));
  try {
    return run(new TypeFactory(view));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    const errors = run(new TypeFactory(view, { kind: Kind.NULL }));
    return errors.filter(({ message }) => !message.includes(' has invalid default value'));
  }
}
