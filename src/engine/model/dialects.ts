import { type ConstDirectiveNode, Kind, visit } from 'graphql';
import { stringArgument } from './directives.ts';
import { remembered } from './lists.ts';
import type { Outline } from './outline.ts';
import { isUsedIn } from './search.ts';

/** A family of servers that supplies definitions which its schemas use and never declare. */
interface Dialect {
  /** Undeclared directives and types that give the dialect away. */
  signs: readonly string[];
  directives: readonly string[];
  scalars: readonly string[];
  /** Directives and types under these prefixes come from linked specifications. */
  namespaces?: readonly string[];
  suppliesQueryRoot?: boolean;
  /** Lint rules about things that the server generates. */
  needlessRules?: readonly string[];
}

const words = (list: string): string[] => list.trim().split(/\s+/);

const APPSYNC_DIRECTIVES = words(`
  aws_api_key aws_auth aws_cognito_user_pools aws_iam aws_lambda aws_oidc aws_publish aws_subscribe
  canonical hidden renamed`);
const APPSYNC_SCALARS = words(`
  AWSDate AWSDateTime AWSEmail AWSIPAddress AWSJSON AWSPhone AWSTime AWSTimestamp AWSURL`);

const SUBGRAPH_SIGNS = words('@link @key @extends @external @shareable');

const DIALECTS: Record<string, Dialect> = {
  federation: {
    signs: [...SUBGRAPH_SIGNS, ...words('@inaccessible @interfaceObject @override @provides')],
    directives: words(`
      authenticated composeDirective context cost extends external fromContext inaccessible interfaceObject
      key link listSize override policy provides requires requiresScopes shareable tag`),
    scalars: words('FieldSet _FieldSet _Any'),
    namespaces: ['federation__', 'link__'],
    suppliesQueryRoot: true,
  },
  appsync: {
    signs: [
      ...APPSYNC_DIRECTIVES.filter((name) => name.startsWith('aws_')).map((name) => `@${name}`),
      ...APPSYNC_SCALARS,
    ],
    directives: APPSYNC_DIRECTIVES,
    scalars: APPSYNC_SCALARS,
  },
  neo4j: {
    signs: words('@relationship @relationshipProperties @relation @cypher @node'),
    directives: words(`
      alias auth authentication authorization coalesce customResolver cypher declareRelationship default
      exclude filterable fulltext id ignore jwt jwtClaim limit mutation node plural populatedBy private query
      readonly relation relationship relationshipProperties selectable settable subscription
      subscriptionsAuthorization timestamp unique vector writeonly`),
    scalars: words('BigInt CartesianPoint Date DateTime Duration LocalDateTime LocalTime Point Time'),
    suppliesQueryRoot: true,
    needlessRules: words('no-unbounded-lists no-unreachable-types'),
  },
};

/** What a schema's server adds to it. The user's text is never touched. */
export interface Environment {
  /** `name` is a type's, or a directive's with its `@`. */
  supplies(name: string): boolean;
  /** What a misspelt name may have been meant as, directives with their `@`. */
  likelyNames: readonly string[];
  suppliesQueryRoot: boolean;
  /** A subgraph may extend a type that another subgraph defines. */
  isSubgraph: boolean;
  needlessRules: readonly string[];
}

/** `isUsed` tells whether the schema refers to a type, or applies a directive. */
export function environmentOf(outline: Outline, isUsed: (name: string) => boolean): Environment {
  const dialects = Object.values(DIALECTS).filter(({ signs }) =>
    signs.some((sign) => !outline.declares(sign) && isUsed(sign)),
  );
  const links = outline.schema.directives.filter(({ name }) => name.value === 'link');
  const imported = new Set(links.flatMap(importedNames));
  const linked = links.map(namespaceOf).map((name) => ({ directives: [name], namespaces: [`${name}__`] }));
  return {
    supplies: (name) => imported.has(name) || [...dialects, ...linked].some((each) => isPartOf(each, name)),
    suppliesQueryRoot: dialects.some((dialect) => dialect.suppliesQueryRoot),
    likelyNames: [
      ...imported,
      ...Object.values(DIALECTS).flatMap(({ signs }) => signs),
      ...dialects.flatMap(({ directives, scalars }) => [...directives.map((name) => `@${name}`), ...scalars]),
    ],
    isSubgraph: SUBGRAPH_SIGNS.some(isUsed),
    needlessRules: dialects.flatMap(({ needlessRules = [] }) => needlessRules),
  };
}

const environments = new WeakMap<Outline, Environment>();

/** Whether the schema uses a name that it leaves to its server. For callers that have not parsed all of it. */
export function isSuppliedTo(outline: Outline, name: string): boolean {
  if (outline.declares(name) || !isUsedIn(outline, name)) return false;
  const environment = remembered(environments, outline, () =>
    environmentOf(outline, (sign) => isUsedIn(outline, sign)),
  );
  return environment.supplies(name);
}

/** A quick test to come before `isSuppliedTo`, which searches the text. */
export function isDialectName(name: string): boolean {
  return Object.values(DIALECTS).some((dialect) => isPartOf(dialect, name));
}

/** `key` for `federation__key`, or for a directive that `@link` imports as `@key` under another name. */
export function federationNameOf({ schema }: Outline, directive: string): string {
  for (const link of schema.directives) {
    const imports = link.arguments?.find(({ name }) => name.value === 'import')?.value;
    for (const item of imports?.kind === Kind.LIST ? imports.values : []) {
      const pairs = { arguments: item.kind === Kind.OBJECT ? item.fields : [] };
      if (stringArgument(pairs, 'as') === `@${directive}`)
        return stringArgument(pairs, 'name')?.slice(1) ?? directive;
    }
  }
  return directive.replace(/^federation__/, '');
}

function isPartOf(
  { directives = [], scalars = [], namespaces = [] }: Partial<Dialect>,
  name: string,
): boolean {
  const bare = name.replace('@', '');
  if (namespaces.some((prefix) => bare.startsWith(prefix))) return true;
  return (bare === name ? scalars : directives).includes(bare);
}

function importedNames(link: ConstDirectiveNode): string[] {
  const names: string[] = [];
  const imports = link.arguments?.find(({ name }) => name.value === 'import');
  if (imports) visit(imports, { StringValue: ({ value }) => void names.push(value) });
  return names;
}

/** A specification's URL ends in its name and its version. */
function namespaceOf(link: ConstDirectiveNode): string {
  const path = stringArgument(link, 'url')?.split('/').filter(Boolean);
  return stringArgument(link, 'as')?.replace('@', '') ?? path?.at(-2) ?? 'link';
}
