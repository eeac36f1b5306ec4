import type { ConstDirectiveNode, InputValueDefinitionNode } from 'graphql';
import { printValue } from './edit/write.ts';
import { ownerOf } from './model/coordinates.ts';
import { type Annotated, deprecationReason } from './model/directives.ts';
import { anchorOf, type ElementNode, findElements, type MemberNode } from './model/elements.ts';
import { namesOf } from './model/lists.ts';
import { Outline, outlineOf } from './model/outline.ts';
import { namedTypeOf, printTypeReference } from './model/type-references.ts';
import { rootOperationOf } from './model/view.ts';
import type { TypeKind } from './read/definition.ts';
import { positionOf } from './read/positions.ts';
import type { Position, SchemaSource } from './read/source.ts';

/** Types and values are written as in SDL, as edits take them. */
export interface ElementInfo extends Position {
  name: string;
  coordinate: string;
  description: string | null;
  deprecationReason: string | null;
  directives: { name: string; arguments: { name: string; value: string }[] }[];
}

export interface InputValueInfo extends ElementInfo {
  type: string;
  /** The type without its brackets and `!`. */
  namedType: string;
  defaultValue: string | null;
}

export interface FieldInfo extends InputValueInfo {
  arguments: InputValueInfo[];
}

/** A type with its extensions folded in. The lists that its kind does not have are empty. */
export interface TypeInfo extends ElementInfo {
  kind: Uppercase<TypeKind>;
  rootOf: 'QUERY' | 'MUTATION' | 'SUBSCRIPTION' | null;
  interfaces: string[];
  members: string[];
  fields: FieldInfo[];
  values: ElementInfo[];
}

export interface DirectiveInfo extends ElementInfo {
  arguments: InputValueInfo[];
  locations: string[];
  repeatable: boolean;
}

const NONE = Object.freeze([]) as never[];
const START: Position = { file: null, line: 1, column: 1 };

/** A schema as data, valid or not. Each type is parsed when it is asked for. */
export class SchemaStructure {
  readonly #outline: Outline;
  readonly #withPositions: boolean;

  /**
   * Without positions, which take a while to find, every element is at the start of the text.
   * @throws SchemaReadError when the source does not parse.
   */
  constructor(source: SchemaSource | Outline, { withPositions = true } = {}) {
    this.#withPositions = withPositions;
    this.#outline = source instanceof Outline ? source : outlineOf(source);
  }

  /** In the order of the text, without the built-in types. */
  typeNames(...kinds: Uppercase<TypeKind>[]): string[] {
    return this.#outline.typeNames(...kinds.map((kind) => kind.toLowerCase() as TypeKind));
  }

  type(name: string): TypeInfo | null {
    const type = this.#outline.type(name);
    if (!type) return null;
    const at = (member: MemberNode): string => `${name}.${member.name.value}`;
    return Object.assign(this.#element(type.node, name, type), {
      kind: type.kind.toUpperCase() as TypeInfo['kind'],
      rootOf: (rootOperationOf(this.#outline, name)?.toUpperCase() ?? null) as TypeInfo['rootOf'],
      interfaces: namesOf(type.interfaces),
      members: namesOf(type.members),
      fields: [...type.fields, ...type.inputFields].map((field) => this.#field(field, at(field))),
      values: type.values.map((value) => this.#element(value, at(value))),
    });
  }

  directives(): DirectiveInfo[] {
    return this.#outline.directiveNames().flatMap((coordinate) => {
      const node = this.#outline.directive(coordinate.slice(1));
      if (!node) return [];
      return {
        ...this.#element(node, coordinate),
        arguments: this.#arguments(node.arguments, coordinate),
        locations: node.locations.map(({ value }) => value),
        repeatable: node.repeatable,
      };
    });
  }

  /** Where an element stands or, if the schema lacks it, the nearest one that would hold it. */
  positionOf(coordinate: string): Position | null {
    const node = findElements(this.#outline, coordinate)[0]?.node;
    if (node) return positionOf(this.#outline.files, anchorOf(node));
    return ownerOf(coordinate) === coordinate ? null : this.positionOf(ownerOf(coordinate));
  }

  #arguments(nodes: readonly InputValueDefinitionNode[] = [], owner: string): InputValueInfo[] {
    return nodes.length === 0
      ? NONE
      : nodes.map((node) => this.#field(node, `${owner}(${node.name.value}:)`));
  }

  /** Written out in one literal, since a large schema has tens of thousands, and a spread is slow. */
  #field(node: Extract<MemberNode, { type: unknown }>, coordinate: string): FieldInfo {
    const { name, description, deprecationReason, directives, file, line, column } = this.#element(
      node,
      coordinate,
    );
    return {
      name,
      coordinate,
      description,
      deprecationReason,
      directives,
      file,
      line,
      column,
      type: printTypeReference(node.type),
      namedType: namedTypeOf(node.type),
      defaultValue: 'defaultValue' in node && node.defaultValue ? printValue(node.defaultValue) : null,
      arguments: 'arguments' in node ? this.#arguments(node.arguments, coordinate) : NONE,
    };
  }

  #element(
    node: Extract<ElementNode, { name: unknown }>,
    coordinate: string,
    notes: Annotated = node,
  ): ElementInfo {
    const { file, line, column } = this.#withPositions
      ? positionOf(this.#outline.files, anchorOf(node))
      : START;
    return {
      name: node.name.value,
      coordinate,
      description: notes.description?.value ?? null,
      deprecationReason: deprecationReason(notes) ?? null,
      directives: notes.directives?.length ? notes.directives.map(appliedDirective) : NONE,
      file,
      line,
      column,
    };
  }
}

function appliedDirective({
  name,
  arguments: args = [],
}: ConstDirectiveNode): ElementInfo['directives'][number] {
  return {
    name: name.value,
    arguments: args.map((each) => ({ name: each.name.value, value: printValue(each.value) })),
  };
}
