import { type Fix, fix } from '../diagnose/diagnostic.ts';
import type { Annotated } from '../model/directives.ts';
import { type Element, memberNodesOf } from '../model/elements.ts';
import { namesOf, remembered } from '../model/lists.ts';
import { namedTypeOf } from '../model/type-references.ts';
import type { SchemaView } from '../model/view.ts';

/** Such as `_entities` and `link__Import`, which a server adds and the schema's author did not choose. */
export function isServerName(name: string): boolean {
  return /^_(?:entities|service|Any|Entity|FieldSet|Service)$|[a-z]__[a-zA-Z]/.test(name);
}

export function isDescribed({ description }: Annotated): boolean {
  return /\S/.test(description?.value ?? '');
}

/** A type that carries an answer, and is not a thing in itself. */
export function isEnvelope(type: string): boolean {
  return /(?:Connection|Edge|Page|PageInfo|Payload|Response|Results?|Output|Errors?)$/.test(type);
}

/** Some schemas have things called connections, such as a `DatabaseConnection`, which are not pages. */
export function isConnection(schema: SchemaView, type: string): boolean {
  if (!type.endsWith('Connection') || schema.kindOf(type) !== 'object') return false;
  const names = schema.signaturesOf(type).map(({ name }) => name);
  return !names.includes('id') || names.includes('edges') || names.includes('pageInfo');
}

export function fieldTypeOf(schema: SchemaView, type: string, field: string): string | undefined {
  return schema.signaturesOf(type).find(({ name }) => name === field)?.type;
}

export function nodeTypeOf(schema: SchemaView, connection: string): string | undefined {
  const edges = fieldTypeOf(schema, connection, 'edges');
  const nodes =
    (edges && fieldTypeOf(schema, namedTypeOf(edges), 'node')) ?? fieldTypeOf(schema, connection, 'nodes');
  return nodes && namedTypeOf(nodes);
}

/** The type of which a field of this type gives many, as a list or as a connection. */
export function itemTypeOf(schema: SchemaView, fieldType: string): string | undefined {
  const named = namedTypeOf(fieldType);
  if (isConnection(schema, named)) return nodeTypeOf(schema, named);
  return fieldType.startsWith('[') ? named : undefined;
}

/** What Relay asks of a cursor. A custom scalar is taken on trust. */
export function isSentAsString(schema: SchemaView, type: string): boolean {
  return (
    !/^(?:\[|(?:Int|Float|Boolean)\b)/.test(type) &&
    (schema.kindOf(namedTypeOf(type)) ?? 'scalar') === 'scalar'
  );
}

export function hasId(schema: SchemaView, type: string): boolean {
  const ownId = `${type}id`.toLowerCase();
  return schema.signaturesOf(type).some(({ name }) => {
    return /^_?(?:id|uuid|nodeId)$/i.test(name) || name.replace('_', '').toLowerCase() === ownId;
  });
}

const memberNames = new WeakMap<Element, Set<string>>();

function memberNamesOf(parent: Element): Set<string> {
  return remembered(memberNames, parent, () => new Set(namesOf(memberNodesOf(parent.node))));
}

/** Nothing when the name is taken, or is no name. */
export function renaming(schema: SchemaView, { coordinate, parent }: Element, to: string): Fix | undefined {
  if (!/^[A-Za-z_]\w*$/.test(to)) return undefined;
  const taken = parent
    ? memberNamesOf(parent).has(to)
    : coordinate.startsWith('@')
      ? schema.directive(to)
      : schema.kindOf(to);
  return taken ? undefined : fix(`Rename to ${to}`, { rename: { coordinate, to } });
}
