import { Kind } from 'graphql';
import { type Element, memberCoordinate, takesArguments } from '../../model/elements.ts';
import { KEYWORDS, type TypeKind } from '../../read/definition.ts';
import { spanOf } from '../../read/parser.ts';
import type { Layout } from '../../text/layout.ts';
import { membersList } from '../../text/lists.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations, type NewElement, type NewType, type Placement } from '../edit.ts';
import { findPlace, type ItemText, insertDefinition, insertItem, plain } from '../insert.ts';
import * as write from '../write.ts';

const PARTS: Record<TypeKind, readonly (keyof NewType)[]> = {
  scalar: [],
  object: ['fields', 'interfaces'],
  interface: ['fields', 'interfaces'],
  union: ['members'],
  enum: ['values'],
  input: ['fields'],
};

export function typeKindOf(kind: string): TypeKind {
  const lower = kind.toLowerCase();
  if (Object.hasOwn(KEYWORDS, lower)) return lower as TypeKind;
  throw new EditError(
    `"${kind}" is not a kind of type. Use one of ${Object.keys(KEYWORDS).join(', ').toUpperCase()}.`,
  );
}

export function addType(draft: Draft, type: EditOperations['addType']): void {
  const kind = typeKindOf(type.kind);
  draft.requireFree(write.writeName(type.name));
  for (const part of ['fields', 'interfaces', 'members', 'values'] as const) {
    const items = type[part] ?? [];
    if (items.length > 0 && !PARTS[kind].includes(part))
      throw new EditError(`A type of kind ${type.kind} has no ${part}.`);
    write.requireDistinct(items.map((item) => (typeof item === 'string' ? item : item.name)));
  }

  const layout = draft.layoutAt(0);
  const joined = (open: string, names: NewType['members'], separator: string): string =>
    names?.length ? open + names.map(write.writeName).join(separator) : '';
  const members = [
    ...(type.fields ?? []).map((field) =>
      write.writeField(field, kind === 'input' ? 'input' : 'output', layout),
    ),
    ...(type.values ?? []).map((value) => enumValue(value, layout)),
  ];
  const text =
    `${KEYWORDS[kind]} ${type.name}${joined(' implements ', type.interfaces, ' & ')}` +
    `${joined(' = ', type.members, ' | ')}${write.writeBlock(' {', members, '}', layout)}`;
  insertDefinition(draft, write.described(type, plain(text), layout).lines, type);
}

export function addDirective(draft: Draft, directive: EditOperations['addDirective']): void {
  const name = `@${write.writeName(directive.name.replace(/^@/, ''))}`;
  draft.requireFree(name);
  const layout = draft.layoutAt(0);
  const args = write.writeArguments(directive.arguments, layout).lines;
  const locations = write.writeLocations(directive.locations).join(' | ');
  const text = `directive ${name}${args}${directive.repeatable ? ' repeatable' : ''} on ${locations}`;
  insertDefinition(draft, write.described(directive, plain(text), layout).lines, directive);
}

export function addField(draft: Draft, field: EditOperations['addField']): void {
  const role = memberRoleOf(draft.find(field.coordinate));
  if (role !== 'field' && role !== 'input field')
    throw new EditError(`${field.coordinate} cannot have fields.`);
  addMember(draft, field, (layout) => write.writeField(field, role === 'field' ? 'output' : 'input', layout));
}

export function addArgument(draft: Draft, argument: EditOperations['addArgument']): void {
  const { coordinate } = argument;
  if (memberRoleOf(draft.find(coordinate)) !== 'argument')
    throw new EditError(`${coordinate} cannot have arguments.`);
  addMember(draft, argument, (layout) => write.writeField(argument, 'input', layout));
}

export function addEnumValue(draft: Draft, value: EditOperations['addEnumValue']): void {
  if (memberRoleOf(draft.find(value.coordinate)) !== 'enum value')
    throw new EditError(`${value.coordinate} is not an enum.`);
  addMember(draft, value, (layout) => enumValue(value, layout));
}

function enumValue(value: NewElement, layout: Layout): ItemText {
  return write.described(value, plain(write.writeEnumValue(value.name)), layout);
}

/** What an element's members are, if it can have any. */
export function memberRoleOf({
  node,
}: Element): 'field' | 'input field' | 'argument' | 'enum value' | undefined {
  if (takesArguments(node)) return 'argument';
  if ('values' in node) return 'enum value';
  if (!('fields' in node)) return undefined;
  const isInput =
    node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || node.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION;
  return isInput ? 'input field' : 'field';
}

export function addMember(
  draft: Draft,
  member: Placement & { coordinate: string; name: string },
  textIn: (layout: Layout) => ItemText,
): void {
  const owner = draft.find(member.coordinate);
  draft.requireFree(memberCoordinate(owner, write.writeName(member.name)));
  const parts = takesArguments(owner.node) ? [owner] : draft.findAll(member.coordinate);
  const lists = parts.map(({ node }) => membersList(node, draft.layoutAt(spanOf(node).start)));
  const [list, index] = findPlace(lists, member, member.coordinate);
  insertItem(draft, list, index, textIn(draft.layoutAt(list.anchor)));
}
