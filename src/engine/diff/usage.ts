import type { TypeNode } from 'graphql';
import type { Outline } from './outline.ts';
import { namedTypeOf } from './type-references.ts';

/** How a schema's types are used. Each index is built on the first question that needs it. */
export class Usage {
  readonly #outline: Outline;
  #returnedTypes: Set<string> | undefined;
  #groups: Map<string, string[][]> | undefined;
  readonly #fieldTypes = new Map<string, Map<string, TypeNode>>();

  constructor(outline: Outline) {
    this.#outline = outline;
  }

  isReturned(typeName: string): boolean {
    this.#returnedTypes ??= new Set(
      [...this.#outline.types.values()].flatMap(({ fields }) => fields.map(({ type }) => namedTypeOf(type))),
    );
    return this.#returnedTypes.has(typeName);
  }

  /** The types that one selection can hold fragments on beside this one: they share a union or an interface. */
  *siblingsOf(typeName: string): Iterable<string> {
    this.#groups ??= groupsByMember(this.#outline);
    for (const group of this.#groups.get(typeName) ?? []) {
      for (const name of group) if (name !== typeName) yield name;
    }
  }

  fieldType(typeName: string, fieldName: string): TypeNode | undefined {
    let fields = this.#fieldTypes.get(typeName);
    if (!fields) {
      fields = new Map(this.#outline.types.get(typeName)?.fields.map(({ name, type }) => [name.value, type]));
      this.#fieldTypes.set(typeName, fields);
    }
    return fields.get(fieldName);
  }
}

function groupsByMember({ types }: Outline): Map<string, string[][]> {
  const groups = new Map<string, string[]>();
  for (const [name, type] of types) {
    for (const member of type.members) add(groups, name, member.name.value);
    for (const implemented of type.interfaces) add(groups, implemented.name.value, name);
    if (type.kind === 'interface') add(groups, name, name);
  }
  const byMember = new Map<string, string[][]>();
  for (const group of groups.values()) {
    for (const name of group) add(byMember, name, group);
  }
  return byMember;
}

function add<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export interface Usages {
  before: Usage;
  after: Usage;
}
