import { addTo } from './lists.ts';
import type { Outline } from './outline.ts';

/**
 * Fragments lead from an interface or a union to its subtypes, and back. The types that they connect,
 * in any number of steps, are a family: one selection can hold fields of them all.
 */
export class Families {
  readonly #neighbours = new Map<string, string[]>();
  readonly #founders = new Map<string, string>();

  constructor(outline: Outline) {
    for (const abstract of outline.typeNames('interface', 'union')) {
      for (const subtype of outline.subtypesOf(abstract)) {
        addTo(this.#neighbours, abstract, subtype);
        addTo(this.#neighbours, subtype, abstract);
      }
    }
    for (const founder of this.#neighbours.keys()) {
      if (this.#founders.has(founder)) continue;
      for (const member of this.#explore(founder).keys()) this.#founders.set(member, founder);
    }
  }

  /** The same for every type of a family. */
  of(type: string): string {
    return this.#founders.get(type) ?? type;
  }

  neighboursOf(type: string): readonly string[] {
    return this.#neighbours.get(type) ?? [];
  }

  /** The type conditions that lead from one type to another of its family. */
  route(from: string, to: string): string[] {
    const next = this.#explore(to);
    const route: string[] = [];
    for (let type = next.get(from); type; type = next.get(type)) route.push(type);
    return route;
  }

  /** Each member of a type's family, with its next step towards that type. */
  #explore(start: string): Map<string, string | null> {
    const next = new Map<string, string | null>([[start, null]]);
    for (const type of next.keys()) {
      for (const neighbour of this.neighboursOf(type)) if (!next.has(neighbour)) next.set(neighbour, type);
    }
    return next;
  }
}
