import { type DefinitionNode, Kind, visit } from 'graphql';

/** A family of servers that supplies definitions which its schemas use and never declare. */
export interface Dialect {
  /** Undeclared directives and types that give the dialect away. */
  signs: readonly string[];
  directives: readonly string[];
  scalars: readonly string[];
  /** Directives and types under these prefixes come from linked specifications. */
  namespaces?: readonly string[];
  suppliesQueryRoot?: boolean;
  extendsForeignTypes?: boolean;
}

const words = (list: string): string[] => list.trim().split(/\s+/);

const APPSYNC_DIRECTIVES = words(`
  aws_api_key aws_auth aws_cognito_user_pools aws_iam aws_lambda aws_oidc aws_publish aws_subscribe`);
const APPSYNC_SCALARS = words(`
  AWSDate AWSDateTime AWSEmail AWSIPAddress AWSJSON AWSPhone AWSTime AWSTimestamp AWSURL`);

const DIALECTS: Record<string, Dialect> = {
  federation: {
    signs: words('@link @key @extends @external @shareable'),
    directives: words(`
      authenticated composeDirective context cost extends external fromContext inaccessible interfaceObject
      key link listSize override policy provides requires requiresScopes shareable tag`),
    scalars: words('FieldSet _FieldSet _Any'),
    namespaces: ['federation__', 'link__'],
    suppliesQueryRoot: true,
    extendsForeignTypes: true,
  },
  appsync: {
    signs: [...APPSYNC_DIRECTIVES.map((name) => `@${name}`), ...APPSYNC_SCALARS],
    directives: APPSYNC_DIRECTIVES,
    scalars: APPSYNC_SCALARS,
  },
  neo4j: {
    signs: words('@relationship @relation @cypher @node'),
    directives: words(`
      alias auth authentication authorization coalesce customResolver cypher declareRelationship default
      exclude filterable fulltext id ignore jwt jwtClaim limit mutation node plural populatedBy private query
      readonly relation relationship relationshipProperties selectable settable subscription
      subscriptionsAuthorization timestamp unique vector writeonly`),
    scalars: words('BigInt CartesianPoint Date DateTime Duration LocalDateTime LocalTime Point Time'),
    suppliesQueryRoot: true,
  },
};

/** `undeclared` holds type names, and directive names with their `@`. */
export function recogniseDialects(undeclared: ReadonlySet<string>): Dialect[] {
  return Object.values(DIALECTS).filter(({ signs }) => signs.some((sign) => undeclared.has(sign)));
}

export function isSuppliedBy({ directives, scalars, namespaces = [] }: Dialect, name: string): boolean {
  const bare = name.replace('@', '');
  if (namespaces.some((prefix) => bare.startsWith(prefix))) return true;
  return (bare === name ? scalars : directives).includes(bare);
}

/** The local names of everything that `@link(import:)` brings in, directives with their `@`. */
export function linkedNames(definitions: readonly DefinitionNode[]): Set<string> {
  const names = new Set<string>();
  const links = definitions
    .filter((node) => node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION)
    .flatMap((node) => node.directives ?? [])
    .filter((directive) => directive.name.value === 'link');
  for (const link of links) {
    const imports = link.arguments?.find((argument) => argument.name.value === 'import');
    if (imports) visit(imports, { StringValue: ({ value }) => void names.add(value) });
  }
  return names;
}
