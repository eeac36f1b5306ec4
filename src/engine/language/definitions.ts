import { parseCoordinate } from '../model/coordinates.ts';
import type { DirectiveInfo, ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../structure.ts';

export type DefinitionInfo = TypeInfo | (DirectiveInfo & { kind: 'DIRECTIVE' });

/** By coordinate, in the order of the text. */
export type Definitions = ReadonlyMap<string, DefinitionInfo>;

export type Member = ElementInfo & Partial<FieldInfo>;

/** An element with those that hold it. A directive's argument has no `member`. */
export interface Located {
  definition: DefinitionInfo;
  member: Member | undefined;
  argument: InputValueInfo | undefined;
  element: Member;
}

/** Fields or enum values, a directive's or a field's arguments. */
export function childrenOf(element: DefinitionInfo | Member): readonly Member[] {
  if ('fields' in element) return element.kind === 'ENUM' ? element.values : element.fields;
  return element.arguments ?? [];
}

export function locate(definitions: Definitions, coordinate: string): Located | undefined {
  const path = parseCoordinate(coordinate);
  const definition = path && definitions.get(path.top);
  if (!definition) return undefined;
  const member = path.member ? childrenOf(definition).find(({ name }) => name === path.member) : undefined;
  if (path.member && !member) return undefined;
  const argument = path.argument
    ? (childrenOf(member ?? definition).find(({ name }) => name === path.argument) as
        | InputValueInfo
        | undefined)
    : undefined;
  if (path.argument && !argument) return undefined;
  return { definition, member, argument, element: argument ?? member ?? definition };
}

/** A definition, and everything within it. */
export function* elementsIn(definition: DefinitionInfo | Member): Generator<DefinitionInfo | Member> {
  yield definition;
  for (const child of childrenOf(definition)) yield* elementsIn(child);
}

export function rootOf(definitions: Definitions, operation: TypeInfo['rootOf']): TypeInfo | undefined {
  for (const definition of definitions.values()) {
    if (definition.kind !== 'DIRECTIVE' && definition.rootOf === operation) return definition;
  }
  return undefined;
}

export function writeDirective({ name, arguments: given }: ElementInfo['directives'][number]): string {
  return given.length > 0
    ? `@${name}(${given.map((each) => `${each.name}: ${each.value}`).join(', ')})`
    : `@${name}`;
}

/** An element's coordinate after a change. A new name with the place and the type of one that has gone counts as a rename. */
export function successorOf(coordinate: string, before: Definitions, after: Definitions): string {
  const { definition, member, argument } = locate(before, coordinate) ?? {};
  if (!definition || locate(after, coordinate)) return coordinate;
  let old: readonly Member[] = [...before.values()];
  let now: readonly Member[] = [...after.values()];
  let found: Member | undefined;
  for (const element of [definition, member, argument].flatMap((each) => each ?? [])) {
    const inItsPlace = old.length === now.length ? now[old.indexOf(element)] : undefined;
    const isNew = !old.some((other) => isNamesake(other, inItsPlace));
    found =
      now.find((other) => isNamesake(other, element)) ??
      (isNew && inItsPlace?.type === (element as Member).type ? inItsPlace : undefined);
    if (!found) return coordinate;
    [old, now] = [childrenOf(element), childrenOf(found)];
  }
  return found?.coordinate ?? coordinate;
}

/** A type and a directive can share a name. */
function isNamesake(one: Member, other: Member | undefined): boolean {
  return (
    one.name === other?.name &&
    (one.coordinate === `@${one.name}`) === (other.coordinate === `@${other.name}`)
  );
}
