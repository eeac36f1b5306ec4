import {
  type ConstArgumentNode,
  type ConstValueNode,
  GraphQLError,
  Kind,
  OperationTypeNode,
  type SelectionSetNode,
  type StringValueNode,
} from 'graphql';
import { parseCoordinate } from '../model/coordinates.ts';
import { federationNameOf } from '../model/dialects.ts';
import type { Element } from '../model/elements.ts';
import { findNamed } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { SchemaParser, type Span, spanOf } from '../read/parser.ts';
import { fileAt } from '../read/positions.ts';
import { inValue, type Mention } from './mentions.ts';

/** Dialects name elements inside strings, as in `@key(fields: "id")`. `element` is what the directive is on. */
export function* inDialectStrings(
  outline: Outline,
  directive: string,
  { name, value }: ConstArgumentNode,
  { node, coordinate }: Element,
): Generator<Mention> {
  const owner = parseCoordinate(coordinate)?.top ?? '';
  const result = 'type' in node ? namedTypeOf(node.type) : '';
  switch (`${federationNameOf(outline, directive)} ${name.value}`) {
    case 'key fields':
    case 'requires fields':
      return yield* inFieldSet(outline, value, owner);
    case 'provides fields':
      return yield* inFieldSet(outline, value, result);
    case 'listSize slicingArguments':
      return yield* inNames(value, (argument) => `${coordinate}(${argument}:)`);
    case 'listSize sizedFields':
      return yield* inNames(value, (field) => `${result}.${field}`);
    case 'aws_subscribe mutations':
      return yield* inNames(value, (field) => `${outline.roots.get(OperationTypeNode.MUTATION)}.${field}`);
    case 'relationship properties':
    case 'composeDirective name':
    case 'link import':
      return yield* inNames(value, String);
  }
}

function* inNames(value: ConstValueNode, targetOf: (name: string) => string): Generator<Mention> {
  for (const item of value.kind === Kind.LIST ? value.values : [value]) {
    if (item.kind !== Kind.STRING) continue;
    const { start, end } = contentOf(item);
    const name = { start: start + Number(item.value.startsWith('@')), end };
    yield { target: targetOf(item.value), name, holder: item === value ? undefined : item };
  }
}

function contentOf(string: StringValueNode): Span {
  const quotes = string.block ? 3 : 1;
  return { start: spanOf(string).start + quotes, end: spanOf(string).end - quotes };
}

function* inFieldSet(outline: Outline, value: ConstValueNode, owner: string): Generator<Mention> {
  if (value.kind !== Kind.STRING && value.kind !== Kind.ENUM) return;
  const { start, end } = value.kind === Kind.STRING ? contentOf(value) : spanOf(value);
  const { text, base } = fileAt(outline.files, start);
  try {
    const node = new SchemaParser(
      `{${text.slice(start - base, end - base)}\n}`,
      start - 1,
    ).parseFirstDefinition();
    if (!('selectionSet' in node)) return;
    for (const mention of inSelections(outline, node.selectionSet, owner))
      yield { ...mention, holder: undefined };
  } catch (error) {
    // A field set that does not parse names nothing.
    if (!(error instanceof GraphQLError)) throw error;
  }
}

function* inSelections(
  outline: Outline,
  set: SelectionSetNode | undefined,
  owner: string,
): Generator<Mention> {
  for (const selection of set?.selections ?? []) {
    if (selection.kind === Kind.FIELD) {
      const target = `${owner}.${selection.name.value}`;
      const field = findNamed(outline.type(owner)?.fields, selection.name.value);
      yield { target, name: spanOf(selection.name), holder: selection };
      for (const argument of selection.arguments ?? []) {
        yield { target: `${target}(${argument.name.value}:)`, name: spanOf(argument.name), holder: argument };
        const type = findNamed(field?.arguments, argument.name.value)?.type;
        if (type) yield* inValue(outline, argument.value as ConstValueNode, namedTypeOf(type), argument);
      }
      if (field) yield* inSelections(outline, selection.selectionSet, namedTypeOf(field.type));
    } else if (selection.kind === Kind.INLINE_FRAGMENT) {
      const name = selection.typeCondition?.name;
      if (name) yield { target: name.value, name: spanOf(name), holder: selection };
      yield* inSelections(outline, selection.selectionSet, name?.value ?? owner);
    }
  }
}
