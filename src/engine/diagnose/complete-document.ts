import {
  type DefinitionNode,
  type DocumentNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  type ScalarTypeDefinitionNode,
  visit,
} from 'graphql';
import { isBuiltIn } from '../read/built-ins.ts';
import { isSuppliedBy, linkedNames, recogniseDialects } from '../read/dialects.ts';

/** A schema's definitions together with what its dialect supplies. The user's text is never touched. */
export interface CompletedDocument {
  document: DocumentNode;
  /** Undeclared directives that the dialect knows, without their `@`. */
  suppliedDirectives: ReadonlySet<string>;
  /** Types that neither the text nor its dialect defines. */
  unknownTypes: ReadonlySet<string>;
  needsQueryRoot: boolean;
}

export function completeDocument(written: readonly DefinitionNode[]): CompletedDocument {
  const undeclared = undeclaredNames(written);
  const dialects = recogniseDialects(undeclared);
  const linked = linkedNames(written);
  const supplied = [...undeclared].filter(
    (name) => linked.has(name) || dialects.some((dialect) => isSuppliedBy(dialect, name)),
  );

  const own = dialects.some((dialect) => dialect.extendsForeignTypes)
    ? defineExtendedTypes(written)
    : written;
  const definitions = [...own, ...supplied.filter((name) => !isDirective(name)).map(scalarDefinition)];
  const defined = definedTypeNames(definitions);
  return {
    document: { kind: Kind.DOCUMENT, definitions },
    suppliedDirectives: new Set(supplied.filter(isDirective).map((name) => name.slice(1))),
    unknownTypes: new Set([...undeclared].filter((name) => !isDirective(name) && !defined.has(name))),
    needsQueryRoot: !dialects.some((dialect) => dialect.suppliesQueryRoot),
  };
}

export function scalarDefinition(name: string): ScalarTypeDefinitionNode {
  return { kind: Kind.SCALAR_TYPE_DEFINITION, name: { kind: Kind.NAME, value: name } };
}

function isDirective(name: string): boolean {
  return name.startsWith('@');
}

function definedTypeNames(definitions: readonly DefinitionNode[]): Set<string> {
  return new Set(definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
}

function undeclaredNames(definitions: readonly DefinitionNode[]): Set<string> {
  const declared = definedTypeNames(definitions);
  const used = new Set<string>();
  visit(
    { kind: Kind.DOCUMENT, definitions },
    {
      DirectiveDefinition: ({ name }) => void declared.add(`@${name.value}`),
      Directive: ({ name }) => void used.add(`@${name.value}`),
      NamedType: ({ name }) => void used.add(name.value),
    },
  );
  return new Set([...used].filter((name) => !declared.has(name) && !isBuiltIn(name)));
}

/** A subgraph may extend a type that another subgraph defines; its first extension stands in for the definition. */
function defineExtendedTypes(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const defined = definedTypeNames(definitions);
  return definitions.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode;
  });
}
