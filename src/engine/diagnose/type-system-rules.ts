import {
  buildASTSchema,
  type GraphQLArgument,
  GraphQLError,
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
  isInputType,
  Kind,
  validateSchema,
} from 'graphql';
import { type CompletedDocument, scalarDefinition } from './complete-document.ts';
import type { Finding, Severity } from './diagnostic.ts';

interface Rule {
  name: string;
  pattern: RegExp;
  severity?: Severity;
  /** Which of the error's nodes is at fault; the last unless stated. */
  nodeIndex?: number;
}

// graphql-js gives these errors no code, so they are told apart by message; a test has a case for each.
// The warnings are rules that graphql 17 added, which schemas in production still break.
const RULES: readonly Rule[] = [
  { name: 'deprecated-implementation', pattern: /is not deprecated, so/, severity: 'WARNING', nodeIndex: 0 },
  { name: 'distinct-root-types', pattern: /^All root types must be different/, severity: 'WARNING' },
  {
    name: 'valid-default-values',
    pattern: /^\S+ has invalid default|^Invalid circular/,
    severity: 'WARNING',
  },
  { name: 'root-types', pattern: /^\w+ root type must be/ },
  { name: 'reserved-names', pattern: /must not begin with "__"/ },
  { name: 'non-empty-types', pattern: /must define one or more/ },
  { name: 'input-and-output-types', pattern: /must be (Input|Output) Type/ },
  { name: 'required-not-deprecated', pattern: /^Required .* cannot be deprecated/, nodeIndex: 0 },
  { name: 'interface-implementation', pattern: /must not be required type/, nodeIndex: 0 },
  { name: 'interface-implementation', pattern: /^Interface field|^Type \w+ [a-z ]+ implement / },
  { name: 'union-members', pattern: /^Union type/ },
  { name: 'one-of-fields', pattern: /^OneOf input field/ },
  { name: 'finite-inputs', pattern: /cannot be provided a finite value/ },
];

const OTHER: Rule = { name: 'valid-schema', pattern: /./ };

/** The checks that need the types linked up: interfaces, unions, roots, defaults. */
export function checkTypeSystem({ document, unknownTypes, needsQueryRoot }: CompletedDocument): Finding[] {
  // Unknown types are reported elsewhere. With stand-ins for them, the other problems show in the same run.
  const definitions = [...document.definitions, ...[...unknownTypes].map(scalarDefinition)];
  const isAboutStandIn = ({ nodes }: GraphQLError): boolean =>
    nodes?.some((node) => node.kind === Kind.NAMED_TYPE && unknownTypes.has(node.name.value)) ?? false;

  try {
    return validate(buildASTSchema({ ...document, definitions }, { assumeValidSDL: true }))
      .filter((error) => !isAboutStandIn(error))
      .filter((error) => needsQueryRoot || error.message !== 'Query root type must be provided.')
      .map(toFinding);
  } catch (error) {
    // Building reads the arguments of @deprecated and @specifiedBy, and throws at a wrong one.
    if (error instanceof GraphQLError) return [toFinding(error)];
    // graphql-js follows chains of input types by recursion.
    if (!(error instanceof RangeError)) throw error;
    const message = 'Input types refer to one another in a chain that is too long to check.';
    return [{ rule: OTHER.name, severity: 'ERROR', message, node: undefined }];
  }
}

/**
 * graphql-js throws when a default value reaches an output type where an input belongs. While there is such
 * a mistake, null stands in for the defaults, so that the mistake itself gets reported.
 */
function validate(schema: GraphQLSchema): readonly GraphQLError[] {
  const inputs = inputValuesOf(schema);
  if (inputs.every(({ type }) => isInputType(type))) return validateSchema(schema);
  for (const input of inputs) {
    // Those without a node are built in, and shared with every other schema.
    if (input.astNode && input.default) input.default = { literal: { kind: Kind.NULL } };
  }
  return validateSchema(schema).filter(({ message }) => !message.includes(' has invalid default value'));
}

function inputValuesOf(schema: GraphQLSchema): (GraphQLArgument | GraphQLInputField)[] {
  const ofTypes = Object.values(schema.getTypeMap()).flatMap<GraphQLArgument | GraphQLInputField>((type) => {
    if (isInputObjectType(type)) return Object.values(type.getFields());
    return 'getFields' in type ? Object.values(type.getFields()).flatMap(({ args }) => args) : [];
  });
  return [...ofTypes, ...schema.getDirectives().flatMap(({ args }) => args)];
}

function toFinding({ message, nodes }: GraphQLError): Finding {
  const {
    name,
    severity = 'ERROR',
    nodeIndex = -1,
  } = RULES.find(({ pattern }) => pattern.test(message)) ?? OTHER;
  return { rule: name, severity, message, node: nodes?.at(nodeIndex) };
}
