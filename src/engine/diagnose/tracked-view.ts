import type { DirectiveDefinitionNode } from 'graphql';
import type { MergedType } from '../model/merged.ts';
import type { SchemaView } from '../model/view.ts';
import type { Signature, TypeKind } from '../read/definition.ts';

/** Notes what a check looks at, which tells when the check has to run again. */
export class TrackedView implements SchemaView {
  readonly #view: SchemaView;
  readonly roots: SchemaView['roots'];
  readonly kindsRead = new Set<string>();
  readonly textsRead = new Set<string>();

  constructor(view: SchemaView) {
    this.#view = view;
    this.roots = view.roots;
  }

  kindOf(type: string): TypeKind | undefined {
    this.kindsRead.add(type);
    return this.#view.kindOf(type);
  }

  signaturesOf(type: string): readonly Signature[] {
    this.textsRead.add(type);
    return this.#view.signaturesOf(type);
  }

  type(name: string): MergedType | undefined {
    this.textsRead.add(name);
    return this.#view.type(name);
  }

  directive(name: string): DirectiveDefinitionNode | undefined {
    this.textsRead.add(`@${name}`);
    return this.#view.directive(name);
  }
}
