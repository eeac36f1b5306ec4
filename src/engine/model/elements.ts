import {
  type ConstDirectiveNode,
  type DefinitionNode,
  type EnumValueDefinitionNode,
  type ExecutableDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type NamedTypeNode,
} from 'graphql';
import { definitionNameOf, SCHEMA } from '../read/definition.ts';
import { spanOf } from '../read/parser.ts';
import { indexAt } from '../read/positions.ts';
import { parseCoordinate } from './coordinates.ts';
import { type Outline, SCHEMA_KEY } from './outline.ts';
import { innermost } from './type-references.ts';

export type MemberNode = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;
export type TopNode = Exclude<DefinitionNode, ExecutableDefinitionNode>;
export type ElementNode = TopNode | MemberNode;

/** Something that has a coordinate: a definition, a field, an argument or an enum value. */
export interface Element<Node extends ElementNode = ElementNode> {
  coordinate: string;
  node: Node;
  parent: Element | null;
}

export function topElement(node: DefinitionNode): Element<TopNode> {
  return { coordinate: definitionNameOf(node), node: node as TopNode, parent: null };
}

export function takesArguments({ kind }: ElementNode): boolean {
  return kind === Kind.FIELD_DEFINITION || kind === Kind.DIRECTIVE_DEFINITION;
}

export function memberNodesOf(node: ElementNode): readonly MemberNode[] {
  if ('fields' in node) return node.fields ?? [];
  if ('arguments' in node) return node.arguments ?? [];
  return ('values' in node && node.values) || [];
}

export function memberCoordinate({ coordinate, node }: Element, name: string): string {
  return coordinate + (takesArguments(node) ? `(${name}:)` : `.${name}`);
}

function childElement(parent: Element, node: MemberNode): Element<MemberNode> {
  return { coordinate: memberCoordinate(parent, node.name.value), node, parent };
}

/** The elements of some definitions, each followed by those within it. */
export function elementsOf(nodes: readonly DefinitionNode[]): Element[] {
  const elements: Element[] = [];
  const add = (element: Element): void => {
    elements.push(element);
    for (const member of memberNodesOf(element.node)) add(childElement(element, member));
  };
  for (const node of nodes) add(topElement(node));
  return elements;
}

/** The innermost element of a definition that spans an offset. */
export function elementAt(definition: DefinitionNode, offset: number): Element {
  let element: Element = topElement(definition);
  for (;;) {
    const members = memberNodesOf(element.node);
    const member = members[indexAt(members, offset, (node) => spanOf(node).start)];
    if (!member || offset >= spanOf(member).end) return element;
    element = childElement(element, member);
  }
}

/** A type or a directive gives its definition and extensions. Only a duplicate makes a member give several. */
export function findElements(outline: Outline, coordinate: string): Element[] {
  const { top = '', member, argument } = parseCoordinate(coordinate) ?? {};
  const key = coordinate === SCHEMA && !outline.declares(SCHEMA) ? SCHEMA_KEY : top;
  let elements: Element[] = outline.nodesOf(key).map(topElement);
  for (const name of [member, argument].filter(Boolean)) {
    elements = elements.flatMap((parent) =>
      memberNodesOf(parent.node)
        .filter((node) => node.name.value === name)
        .map((node) => childElement(parent, node)),
    );
  }
  return elements;
}

/** A definition is pointed at by its name, since it may begin with many lines of description. */
export function anchorOf(node: ElementNode): number {
  return spanOf('name' in node ? node.name : node).start;
}

export type Use = NamedTypeNode | ConstDirectiveNode;

/** The types that an element names and the directives that it applies, not counting its members'. */
export function usesOf(node: ElementNode): readonly Use[] {
  const directives = node.directives ?? [];
  if ('type' in node) return [innermost(node.type), ...directives];
  if ('interfaces' in node) return [...(node.interfaces ?? []), ...directives];
  if ('types' in node) return [...directives, ...(node.types ?? [])];
  if ('operationTypes' in node)
    return [...directives, ...(node.operationTypes ?? []).map(({ type }) => type)];
  return directives;
}

export function usedName({ kind, name }: Use): string {
  return kind === Kind.DIRECTIVE ? `@${name.value}` : name.value;
}
