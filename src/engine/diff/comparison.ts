import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { Clashes } from './clashes.ts';

const MAX_SEARCHED_NAMES = 200;

/** Two schemas, and the questions about a change that need all of them. Each index is built when first needed. */
export class Comparison {
  readonly before: Outline;
  readonly after: Outline;
  /** Introspection does not tell which directives are applied, so their absence is no change. */
  readonly hasIntrospection: boolean;
  #returnedEnums: Set<string> | undefined;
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

  /** For an enum whose text has changed. */
  wasReturned(enumName: string): boolean {
    this.#returnedEnums ??= this.#findReturnedEnums();
    return this.#returnedEnums.has(enumName);
  }

  #findReturnedEnums(): Set<string> {
    const { before, after } = this;
    const changed = before.typeNames('enum').filter((name) => !before.hasSameText(after, name));
    // A search for a few names rules out most types sooner than reading their fields would.
    const mention = new RegExp(changed.length <= MAX_SEARCHED_NAMES ? changed.join('|') : '');
    const returned = new Set<string>();
    for (const owner of before.typeNames('object', 'interface')) {
      if (!before.definitionsOf(owner).some(({ text }) => mention.test(text))) continue;
      for (const { type } of before.signaturesOf(owner))
        if (mention.test(type)) returned.add(namedTypeOf(type));
    }
    return returned;
  }
}
