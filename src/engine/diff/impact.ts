import type { TypeNode } from 'graphql';
import type { Outline } from './outline.ts';
import { namedTypeOf, printTypeReference } from './type-references.ts';

/** Types that one selection can hold fragments on: a union's members, or an interface and its implementers. */
interface Family {
  members: string[];
  /** By a field's name and old shape, then its new shape: one field that went that way. */
  fates?: Map<string, Map<string, string>>;
}

/** The questions about a change that need the whole schema. Each index is built when it is first needed. */
export class Impact {
  readonly #before: Outline;
  readonly #after: Outline;
  #returnedTypes: Set<string> | undefined;
  #families: Map<string, Family[]> | undefined;

  constructor(before: Outline, after: Outline) {
    this.#before = before;
    this.#after = after;
  }

  wasReturned(typeName: string): boolean {
    this.#returnedTypes ??= new Set(
      [...this.#before.types.values()].flatMap(({ fields }) => fields.map(({ type }) => namedTypeOf(type))),
    );
    return this.#returnedTypes.has(typeName);
  }

  /**
   * A field of the same name that could be selected beside this one and no longer can. Fields under one
   * response key must agree on lists and nullability, even on types that never overlap.
   */
  findClash(owner: string, field: string, was: TypeNode, now: TypeNode): string | undefined {
    this.#families ??= familiesByMember(this.#before);
    for (const family of this.#families.get(owner) ?? []) {
      family.fates ??= this.#fatesOf(family.members);
      for (const [shape, coordinate] of family.fates.get(`${field} ${shapeOf(was)}`) ?? []) {
        if (shape !== shapeOf(now)) return coordinate;
      }
    }
    return undefined;
  }

  #fatesOf(members: readonly string[]): Map<string, Map<string, string>> {
    const fates = new Map<string, Map<string, string>>();
    for (const member of members) {
      const later = new Map(
        this.#after.types.get(member)?.fields.map(({ name, type }) => [name.value, type]),
      );
      for (const { name, type } of this.#before.types.get(member)?.fields ?? []) {
        const now = later.get(name.value);
        if (!now) continue;
        const key = `${name.value} ${shapeOf(type)}`;
        fates.set(key, (fates.get(key) ?? new Map()).set(shapeOf(now), `${member}.${name.value}`));
      }
    }
    return fates;
  }
}

function shapeOf(type: TypeNode): string {
  return printTypeReference(type).replace(/\w+/, '');
}

function familiesByMember({ types }: Outline): Map<string, Family[]> {
  const members = new Map<string, string[]>();
  for (const [name, type] of types) {
    for (const member of type.members) add(members, name, member.name.value);
    for (const implemented of type.interfaces) add(members, implemented.name.value, name);
    if (type.kind === 'interface') add(members, name, name);
  }
  const families = new Map<string, Family[]>();
  for (const names of members.values()) {
    const family = { members: names };
    for (const name of names) add(families, name, family);
  }
  return families;
}

function add<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
