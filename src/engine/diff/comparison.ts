import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { Clashes } from './clashes.ts';

/** Two schemas, and the questions about a change that need all of them. Each index is built when first needed. */
export class Comparison {
  readonly before: Outline;
  readonly after: Outline;
  /** Introspection does not tell which directives are applied, so their absence is no change. */
  readonly hasIntrospection: boolean;
  #returnedTypes: Set<string> | undefined;
  #clashes: Clashes | undefined;

  constructor(before: Outline, after: Outline) {
    this.before = before;
    this.after = after;
    this.hasIntrospection = [...before.files, ...after.files].some(({ introspected }) => introspected);
  }

  get clashes(): Clashes {
    this.#clashes ??= new Clashes(this.before, this.after);
    return this.#clashes;
  }

  wasReturned(typeName: string): boolean {
    if (!this.#returnedTypes) {
      const references = new Set<string>();
      for (const owner of this.before.typeNames('object', 'interface')) {
        for (const { type } of this.before.signaturesOf(owner)) references.add(type);
      }
      this.#returnedTypes = new Set([...references].map(namedTypeOf));
    }
    return this.#returnedTypes.has(typeName);
  }
}
