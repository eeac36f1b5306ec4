import {
  type ASTNode,
  type ConstDirectiveNode,
  type ConstValueNode,
  GraphQLError,
  Kind,
  type NameNode,
  OperationTypeNode,
  type SelectionSetNode,
  type StringValueNode,
} from 'graphql';
import { type Element, parseCoordinate } from '../model/elements.ts';
import { findNamed } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { elementsMentioning, findUses } from '../model/search.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { SchemaParser, type Span, spanOf } from '../read/parser.ts';
import { fileAt } from '../read/positions.ts';

/** A place where the schema refers to one of its elements. */
export interface Reference {
  /** The element referred to. */
  target: string;
  name: Span;
  /** What has to go if the target does. None for a name inside a string. */
  holder: ASTNode | undefined;
  /** The element that makes the reference. */
  from: Element;
}

type Found = Omit<Reference, 'from'>;

const FIELD_SETS = /^(?:federation__)?(key|requires|provides)$/;

/** `coordinates` all end in the same name. */
export function findReferences(outline: Outline, coordinates: readonly string[]): Reference[] {
  const { top = '', member, argument } = parseCoordinate(coordinates[0] ?? '') ?? {};
  const references: Reference[] = [];
  if (!member && !argument) {
    for (const { use, element } of findUses(outline, top)) {
      const holder = use.kind === Kind.NAMED_TYPE && 'type' in element.node ? element.node : use;
      references.push({ target: top, name: spanOf(use.name), holder, from: element });
    }
  }
  const wanted = new Set(coordinates);
  for (const from of elementsMentioning(outline, argument ?? member ?? top)) {
    for (const found of referencesInValues(outline, from))
      if (wanted.has(found.target)) references.push({ ...found, from });
  }
  return references;
}

function* referencesInValues(outline: Outline, element: Element): Generator<Found> {
  const { node } = element;
  if ('defaultValue' in node && node.defaultValue) {
    yield* inValue(outline, node.defaultValue, namedTypeOf(node.type), node.defaultValue);
  }
  for (const directive of node.directives ?? []) {
    const definitions = outline.directive(directive.name.value)?.arguments;
    for (const argument of directive.arguments ?? []) {
      const { name, value } = argument;
      yield { target: `@${directive.name.value}(${name.value}:)`, name: spanOf(name), holder: argument };
      const type = findNamed(definitions, name.value)?.type;
      if (type) yield* inValue(outline, value, namedTypeOf(type), argument);
      yield* inDialectString(outline, directive, name, value, element);
    }
  }
}

function* inValue(outline: Outline, value: ConstValueNode, type: string, holder: ASTNode): Generator<Found> {
  if (value.kind === Kind.ENUM) yield { target: `${type}.${value.value}`, name: spanOf(value), holder };
  if (value.kind === Kind.LIST) for (const item of value.values) yield* inValue(outline, item, type, item);
  if (value.kind !== Kind.OBJECT) return;
  for (const field of value.fields) {
    yield { target: `${type}.${field.name.value}`, name: spanOf(field.name), holder: field };
    const fieldType = findNamed(outline.type(type)?.inputFields, field.name.value)?.type;
    if (fieldType) yield* inValue(outline, field.value, namedTypeOf(fieldType), field);
  }
}

/** Federation names fields in strings such as `@key(fields: "id")`, and AppSync names mutations. */
function* inDialectString(
  outline: Outline,
  { name: { value: directive } }: ConstDirectiveNode,
  { value: argument }: NameNode,
  value: ConstValueNode,
  { node, coordinate }: Element,
): Generator<Found> {
  if (directive === 'aws_subscribe' && argument === 'mutations') {
    for (const item of value.kind === Kind.LIST ? value.values : [value]) {
      if (item.kind !== Kind.STRING) continue;
      const target = `${outline.roots.get(OperationTypeNode.MUTATION)}.${item.value}`;
      yield { target, name: contentOf(item), holder: item === value ? undefined : item };
    }
  }
  const role = FIELD_SETS.exec(directive)?.[1];
  if (!role || argument !== 'fields' || value.kind !== Kind.STRING) return;
  const owner =
    role === 'provides' && 'type' in node ? namedTypeOf(node.type) : parseCoordinate(coordinate)?.top;
  yield* inSelections(outline, parseFieldSet(outline, value), owner ?? '');
}

function contentOf(string: StringValueNode): Span {
  const quotes = string.block ? 3 : 1;
  return { start: spanOf(string).start + quotes, end: spanOf(string).end - quotes };
}

function parseFieldSet({ files }: Outline, string: StringValueNode): SelectionSetNode | undefined {
  const { start, end } = contentOf(string);
  const { text, base } = fileAt(files, start);
  try {
    const node = new SchemaParser(
      `{${text.slice(start - base, end - base)}\n}`,
      start - 1,
    ).parseFirstDefinition();
    return 'selectionSet' in node ? node.selectionSet : undefined;
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

function* inSelections(outline: Outline, set: SelectionSetNode | undefined, owner: string): Generator<Found> {
  for (const selection of set?.selections ?? []) {
    if (selection.kind === Kind.FIELD) {
      const { name } = selection;
      yield { target: `${owner}.${name.value}`, name: spanOf(name), holder: undefined };
      const type = outline.signaturesOf(owner).find((field) => field.name === name.value)?.type;
      yield* inSelections(outline, selection.selectionSet, namedTypeOf(type ?? ''));
    } else if (selection.kind === Kind.INLINE_FRAGMENT) {
      const name = selection.typeCondition?.name;
      if (name) yield { target: name.value, name: spanOf(name), holder: undefined };
      yield* inSelections(outline, selection.selectionSet, name?.value ?? owner);
    }
  }
}
